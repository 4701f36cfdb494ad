local Counter = {}
Counter.__index = Counter

function Counter.new(step)
  return setmetatable({step = step, count = 0}, Counter)
end

function Counter:value()
  return self.count
end

function Counter:tick()
  self.count = self.count + self.step
  return self
end

local Dial = setmetatable({}, Counter)
Dial.__index = Dial

function Dial.new(step, top)
  local self = Counter.new(step)
  self.top = top
  return setmetatable(self, Dial)
end

function Dial:tick()
  Counter.tick(self)
  if self.count >= self.top then
    self.count = self.count - self.top
  end
  return self
end

local function drive(counter, times)
  local total = 0
  for _ = 1, times do
    total = total + counter:tick():value()
  end
  return total
end

local counter, dial = Counter.new(1), Dial.new(7, 60)
local total = 0
for _ = 1, tonumber(arg[1]) do
  total = total + drive(counter, 10) + drive(dial, 10)
end
print(string.format("%d %d %d", counter:value(), dial:value(), total))
