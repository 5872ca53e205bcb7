-- Edits a program in Neovim, after the lines of the manual have been run, and prints what the server has answered.

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "there is no " .. what)
end

local function errors()
  return vim.diagnostic.get(0)
end

-- ask puts the cursor on the last match of a pattern.
local function ask(method, pattern)
  vim.cmd("normal! G$")
  vim.fn.search(pattern, "bc")
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.context = { includeDeclaration = true }
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))
  return reply.result
end

local function say(label, text)
  io.stdout:write(label .. ": " .. text .. "\n")
end

local function main()
  vim.cmd("edit " .. vim.fn.fnameescape(vim.env.PROGRAM))
  await("error", function() return #errors() == 1 end)
  local first = errors()[1]
  say("marked", vim.fn.getline(first.lnum + 1):sub(first.col + 1, first.end_col))
  say("message", first.message:match("hint: .*"))

  vim.cmd("%s/totl/total/")
  await("end to the error", function() return #errors() == 0 end)
  vim.fn.append(2, "ECHO (add to")
  await("new error", function() return #errors() > 0 end)

  say("hover", ask("hover", "total").contents.value:gsub("\n", " "))
  say("definition", "line " .. ask("definition", "total").range.start.line)
  say("references", #ask("references", "total"))
  say("symbol", ask("documentSymbol", "total")[1].name)
  for _, item in ipairs(ask("completion", "add to\\zs")) do
    if vim.startswith(item.label, "to") then
      say("completion", item.label)
    end
  end

  vim.cmd("%d")
  vim.fn.setline(1, "[FOR i FROM 1 TO 3 [ECHO i]]")
  local ruleFile = vim.fn.fnamemodify(vim.env.PROGRAM, ":h") .. "/mine.rules"
  vim.cmd("split " .. vim.fn.fnameescape(ruleFile))
  vim.fn.setline(1, "extends aps9")
  await("slip", function() return #errors() == 1 end)
  say("slip", vim.fn.getline(1):sub(errors()[1].col + 1, errors()[1].end_col))

  vim.lsp.buf_notify(0, "workspace/didChangeConfiguration", { settings = { apsrepl = { rules = ruleFile } } })
  vim.fn.setline(1, "extends for")
  await("check by the unsaved rules", function() return #vim.diagnostic.get() == 0 end)
  say("by its rules", #vim.diagnostic.get() .. " errors")
end

local ok, failure = pcall(main)
if not ok then
  say("failure", failure)
end
vim.cmd("qall!")
