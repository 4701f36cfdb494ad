local function map(list, f)
  local mapped = {}
  for i = 1, #list do
    mapped[i] = f(list[i])
  end
  return mapped
end

local function filter(list, f)
  local kept, length = {}, 0
  for i = 1, #list do
    local item = list[i]
    if f(item) then
      length = length + 1
      kept[length] = item
    end
  end
  return kept
end

local function fold(list, f, result)
  for i = 1, #list do
    result = f(result, list[i])
  end
  return result
end

local function make_counter(step)
  local count = 0
  return function()
    count = count + step
    return count
  end
end

local function compose(first, second)
  return function(x) return second(first(x)) end
end

local function play(rounds)
  local numbers = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
  local total = 0
  for round = 1, rounds do
    local next = make_counter(round % 7)
    local change = compose(function(x) return x + next() end, function(x) return x * 3 + round end)
    local kept = filter(map(numbers, change), function(x) return x % 2 == 0 end)
    total = fold(kept, function(sum, x) return sum + x end, total) % 1000003
  end
  return total
end

print(play(tonumber(arg[1])))
