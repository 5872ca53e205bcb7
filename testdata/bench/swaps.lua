-- Lua has no addresses: a cell is a table and an index.
local n, v, i = 3000, {}, 0
local function swap(t, a, b, count)
  local kept = t[a]; t[a] = t[b]; t[b] = kept; count[1] = count[1] + 1
end
while i < n do v[i] = n - i; i = i + 1 end
local swaps = {0}
while 1 < i do
  local j = 1
  while j < i do
    if v[j] < v[j - 1] then swap(v, j, j - 1, swaps) end
    j = j + 1
  end
  i = i - 1
end
print(swaps[1])
print(v[0])
