local concat = table.concat

local function make_page(page)
  local rows = {}
  for row = 1, 20 do
    local line = "row " .. page .. "." .. row .. ":"
    for column = 1, 6 do
      line = line .. " " .. (page * row + column) % 1000
    end
    rows[row] = line
  end
  return concat(rows, "\n")
end

local function build(pages)
  local length, checksum, ending = 0, 0, ""
  for page = 1, pages do
    local text = make_page(page):upper()
    length = length + #text
    checksum = (checksum * 31 + text:byte(page % #text + 1)) % 1000003
    ending = text:sub(-12)
  end
  print(string.format("%d %d %s", length, checksum, ending))
end

build(tonumber(arg[1]))
