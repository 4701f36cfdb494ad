local function count_primes(limit)
  local is_prime = {}
  for i = 1, limit do
    is_prime[i] = true
  end
  local found = 0
  for i = 2, limit do
    if is_prime[i] then
      found = found + 1
      for multiple = i * i, limit, i do
        is_prime[multiple] = false
      end
    end
  end
  return found
end

local n = tonumber(arg[1])
for tenth = 1, 10 do
  print(count_primes(math.floor(n * tenth / 10)))
end
