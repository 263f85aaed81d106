-- Edits the current file with the language server that LRK_PROGRAM names, and writes what it saw to seen.json.
local patience = 60000
local seen = {}

local function edit()
  local published = 0
  local client = vim.lsp.start_client({
    cmd = { os.getenv("LRK_PROGRAM") },
    flags = { debounce_text_changes = 0 },
    handlers = {
      ["textDocument/publishDiagnostics"] = function(...)
        vim.lsp.diagnostic.on_publish_diagnostics(...)
        published = published + 1
      end,
    },
  })

  -- The server answers in order, so once it has answered, it has told of every earlier change.
  local function ask(method, parameters)
    local answer = assert(vim.lsp.get_client_by_id(client).request_sync(method, parameters, patience, 0))
    assert(not answer.err, vim.inspect(answer.err))
    return answer.result
  end
  local function diagnostics()
    ask("textDocument/foldingRange", { textDocument = vim.lsp.util.make_text_document_params() })
    return vim.tbl_map(function(each)
      return { each.lnum, each.col, each.end_col, each.message }
    end, vim.diagnostic.get(0))
  end
  local function type_keys(keys)
    vim.cmd("normal! " .. keys)
  end

  vim.lsp.buf_attach_client(0, client)
  assert(vim.wait(patience, function() return published > 0 end), "no diagnostics have come")
  seen.opened = diagnostics()

  type_keys("4G0f)x")
  seen.broken = diagnostics()
  local asked = vim.lsp.util.make_range_params()
  asked.context = { diagnostics = {} }
  local fix = ask("textDocument/codeAction", asked)[1]
  seen.fix = fix.title

  -- The mistake is still there. The editor indents the new line.
  type_keys("5Go/* 😀 */ var c Po // here")
  type_keys("6G0fo")
  local items = ask("textDocument/completion", vim.lsp.util.make_position_params())
  seen.completions = vim.tbl_map(function(item) return item.label end, items)
  for _, item in ipairs(items) do
    if item.label == "Point" then
      vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
    end
  end

  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  seen.mended = diagnostics()
  vim.cmd("write")
  vim.lsp.stop_client(client)
  assert(vim.wait(patience, function() return vim.lsp.client_is_stopped(client) end), "the server has not ended")
end

local succeeded, why = pcall(edit)
seen.failure = not succeeded and why or nil
vim.fn.writefile({ vim.json.encode(seen) }, "seen.json")
vim.cmd("quitall!")
