local function mix(a, b, c, d, e, f, g, h) return ((a + b) - (c + d)) + ((e + f) - (g + h)) end
local sum, i = 0, 0
while i < 5000000 do
  sum = mix(sum, i, 1, 2, i, 3, i, 4)
  i = i + 1
end
print(sum)
