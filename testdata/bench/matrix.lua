local n = 260
local function matrix(seed)
  local m, i = {}, 0
  while i < n do
    m[i] = {}
    local j = 0
    while j < n do m[i][j] = i * seed - j; j = j + 1 end
    i = i + 1
  end
  return m
end
local a, b, c, i = matrix(3), matrix(5), matrix(0), 0
while i < n do
  local j = 0
  while j < n do
    local sum, k = 0, 0
    while k < n do sum = sum + a[i][k] * b[k][j]; k = k + 1 end
    c[i][j] = sum
    j = j + 1
  end
  i = i + 1
end
print(c[17][42])
