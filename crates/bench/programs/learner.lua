local pupils = tonumber(arg[1])
local seed, passed, best, total = 1, 0, 0, 0.0
local grades = {0, 0, 0}

for _ = 1, pupils do
  local sum, exam = 0, 0
  while exam < 5 do
    seed = seed * 16807 % 2147483647
    sum = sum + seed % 101
    exam = exam + 1
  end
  local average = sum / 5
  total = total + average
  local grade = "C"
  if average >= 70 then
    grade = "A"
    grades[1] = grades[1] + 1
  elseif average >= 50 then
    grade = "B"
    grades[2] = grades[2] + 1
  else
    grades[3] = grades[3] + 1
  end
  local passes = grade ~= "C"
  if passes then
    passed = passed + 1
  end
  if sum > best then
    best = sum
  end
end

print("A: " .. grades[1] .. " B: " .. grades[2] .. " C: " .. grades[3])
print("passed: " .. passed .. " best: " .. best)
print("average: " .. string.format("%.4f", total / pupils))
