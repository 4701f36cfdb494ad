local function grow(depth)
  if depth == 0 then
    return {left = false, right = false}
  end
  return {left = grow(depth - 1), right = grow(depth - 1)}
end

local function count(tree)
  if not tree.left then
    return 1
  end
  return 1 + count(tree.left) + count(tree.right)
end

local deepest = tonumber(arg[1])
print(string.format("stretch %d", count(grow(deepest + 1))))
local lasting = grow(deepest)
for depth = 4, deepest, 2 do
  local trees = math.floor(2 ^ (deepest - depth + 4))
  local nodes = 0
  for _ = 1, trees do
    nodes = nodes + count(grow(depth))
  end
  print(string.format("%d trees of depth %d: %d", trees, depth, nodes))
end
print(string.format("lasting %d", count(lasting)))
