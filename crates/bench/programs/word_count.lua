local concat, gmatch = table.concat, string.gmatch
local SYLLABLES = {"ba", "ka", "dho", "ri", "mee", "sha", "lu", "xa", "qo", "ni", "waa", "ge", "fu"}
local seed = 1

local function random(below)
  seed = seed * 16807 % 2147483647
  return seed % below
end

local function make_line()
  local words = {}
  for i = 1, 10 do
    local word = ""
    for _ = 0, random(4) do
      word = word .. SYLLABLES[random(13) + 1]
    end
    words[i] = word
  end
  return concat(words, " ")
end

local function count_words(lines, n)
  local counts = {}
  for i = 0, n - 1 do
    for word in gmatch(lines[i % #lines + 1], "[^ ]+") do
      counts[word] = (counts[word] or 0) + 1
    end
  end
  return counts
end

local n = tonumber(arg[1])
local lines = {}
for i = 0, math.floor(n / 20) do
  lines[i + 1] = make_line()
end
local distinct, best, most = 0, "", 0
for word, count in pairs(count_words(lines, n)) do
  distinct = distinct + 1
  if count > most or (count == most and word < best) then
    best, most = word, count
  end
end
print(string.format("%d %s %d", distinct, best, most))
