local function fannkuch(n, orders)
  local order, stack, turns = {}, {}, {}
  for i = 1, n do
    order[i], stack[i], turns[i] = i, i, 0
  end
  local checksum, most, sign = 0, 0, 1
  for _ = 1, orders do
    for i = 1, n do
      stack[i] = order[i]
    end
    local flips = 0
    while stack[1] ~= 1 do
      local low, high = 1, stack[1]
      while low < high do
        stack[low], stack[high] = stack[high], stack[low]
        low = low + 1
        high = high - 1
      end
      flips = flips + 1
    end
    checksum = checksum + sign * flips
    sign = -sign
    if flips > most then
      most = flips
    end
    local level = 2
    while level <= n do
      local first = order[1]
      for i = 1, level - 1 do
        order[i] = order[i + 1]
      end
      order[level] = first
      turns[level] = turns[level] + 1
      if turns[level] < level then
        break
      end
      turns[level] = 0
      level = level + 1
    end
  end
  return string.format("%d %d", checksum, most)
end

print(fannkuch(12, tonumber(arg[1])))
