local function entry(i, j)
  local sum = i + j - 2
  return 1.0 / (sum * (sum + 1) * 0.5 + i)
end

local function times(from, to, n)
  for i = 1, n do
    local total = 0.0
    for j = 1, n do
      total = total + entry(i, j) * from[j]
    end
    to[i] = total
  end
end

local function times_transposed(from, to, n)
  for i = 1, n do
    local total = 0.0
    for j = 1, n do
      total = total + entry(j, i) * from[j]
    end
    to[i] = total
  end
end

local n = tonumber(arg[1])
local u, v, between = {}, {}, {}
for i = 1, n do
  u[i], v[i], between[i] = 1.0, 0.0, 0.0
end
for _ = 1, 10 do
  times(u, between, n)
  times_transposed(between, v, n)
  times(v, between, n)
  times_transposed(between, u, n)
end
local uv, vv = 0.0, 0.0
for i = 1, n do
  uv = uv + u[i] * v[i]
  vv = vv + v[i] * v[i]
end
print(string.format("%.9f", math.sqrt(uv / vv)))
