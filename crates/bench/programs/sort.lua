local floor = math.floor

local function quicksort(items, low, high)
  while low < high do
    local pivot = items[floor((low + high) / 2)]
    local i, j = low, high
    while i <= j do
      while items[i] < pivot do
        i = i + 1
      end
      while items[j] > pivot do
        j = j - 1
      end
      if i <= j then
        items[i], items[j] = items[j], items[i]
        i = i + 1
        j = j - 1
      end
    end
    quicksort(items, low, j)
    low = i
  end
end

local n = tonumber(arg[1])
local items, seed = {}, 1
for i = 1, n do
  seed = seed * 16807 % 2147483647
  items[i] = seed % 1000000
end
quicksort(items, 1, n)
local checksum = 0
for i = 1, n do
  checksum = (checksum * 31 + items[i]) % 1000003
end
print(string.format("%d %d %d", items[1], items[n], checksum))
