local LIMIT = 100

local function escape_time(cx, cy)
  local x, y = 0.0, 0.0
  for turn = 0, LIMIT - 1 do
    local xx, yy = x * x, y * y
    if xx + yy > 4.0 then
      return turn
    end
    y = 2.0 * x * y + cy
    x = xx - yy + cx
  end
  return LIMIT
end

local function survey(n)
  local inside, turns = 0, 0
  for row = 0, n - 1 do
    local cy = 2.0 * row / n - 1.0
    for column = 0, n - 1 do
      local time = escape_time(2.0 * column / n - 1.5, cy)
      turns = turns + time
      if time == LIMIT then
        inside = inside + 1
      end
    end
  end
  print(string.format("%d %d", inside, turns))
end

survey(tonumber(arg[1]))
