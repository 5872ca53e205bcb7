local function prime(n)
  local d = 2
  while not (n < d * d) do
    if n // d * d == n then return false else d = d + 1 end
  end
  return true
end
local count, n = 0, 2
while n < 300000 do
  if prime(n) then count = count + 1 end
  n = n + 1
end
print(count)
