import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLI, scratchFolder } from '../support/cli';
import { ROOT } from '../support/shared';

const REPORT = `
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local found = {}
for _, each in ipairs(vim.diagnostic.get(0)) do
  local line = vim.api.nvim_buf_get_lines(0, each.lnum, each.lnum + 1, true)[1]
  table.insert(found, { each.code or each.user_data.lsp.code, line:sub(each.col + 1, each.end_col) })
end
io.stdout:write(vim.json.encode(found))
vim.cmd('qall!')`;

const CONVERT = `
local question
vim.fn.inputlist = function(lines) question = table.concat(lines, ' ') return 1 end
vim.ui.select = function(items, options, choose) question = options.prompt choose(items[1], 1) end
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local textDocument = { uri = vim.uri_from_bufnr(0) }
local _, lenses = next(vim.lsp.buf_request_sync(0, 'textDocument/codeLens', { textDocument = textDocument }, 60000))
vim.lsp.buf_request_sync(0, 'workspace/executeCommand', lenses.result[1].command, 60000)
io.stdout:write(vim.json.encode({ question, table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\\n') }))
vim.cmd('qall!')`;

/** Opens a file with the set-up in the docs, runs the script, and gives the JSON that it prints. */
function inNeovim(name, text, script) {
  const docs = readFileSync(join(ROOT, 'docs/other-editors.md'), 'utf8');
  const folder = scratchFolder({
    'init.lua': /```lua\n([^]*?)```/.exec(docs)[1],
    'report.lua': script,
    'bin/cfgw': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
    [name]: text,
  });
  chmodSync(join(folder, 'bin/cfgw'), 0o755);
  const homes = ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, join(folder, kind)]);
  const env = {
    ...process.env,
    ...Object.fromEntries(homes),
    PATH: join(folder, 'bin') + delimiter + process.env.PATH,
  };
  const args = ['--headless', '-n', '-u', 'init.lua', name, '-c', 'luafile report.lua'];
  const { stdout, stderr } = spawnSync('nvim', args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    timeout: 90_000,
  });
  assert.match(stdout, /^\[/, `The script printed nothing. ${stderr}`);
  return JSON.parse(stdout);
}

describe('Neovim', () => {
  if (spawnSync('nvim', ['--version']).error) {
    console.log('SKIPPED, nvim is absent: Neovim');
    it('needs nvim');
    return;
  }

  it('shows diagnostics with the set-up in the docs', () => {
    assert.deepEqual(
      inNeovim('grammar.cfg', "S -> '😀' | S 名词\n", REPORT).filter(([code]) => code === 'undefined'),
      [['undefined', '名词']],
    );
  });

  it('checks a CCG lexicon', () => {
    assert.deepEqual(inNeovim('words.ccg', ':- S, N\ndogs => N\nbark => S\\M\n', REPORT).at(-1), [
      'unknown-primitive',
      'M',
    ]);
  });

  it('converts from the lens, after showing the forecast', () => {
    const grammar = "S -> A A A\nA -> 'a'\n# tree: (S (A a) (A a) (A a))\n";
    const [question, text] = inNeovim('grammar.cfg', grammar, CONVERT);
    assert.match(question, /1 test will fail/);
    assert.match(text, /X1 -> A A[^]*# tree: \(S \(X1 /);
  });
});
