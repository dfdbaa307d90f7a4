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

describe('Neovim', () => {
  if (spawnSync('nvim', ['--version']).error) {
    console.log('SKIPPED, nvim is absent: Neovim');
    it('needs nvim');
    return;
  }

  it('shows diagnostics with the set-up in the docs', () => {
    const docs = readFileSync(join(ROOT, 'docs/other-editors.md'), 'utf8');
    const folder = scratchFolder({
      'init.lua': /```lua\n([^]*?)```/.exec(docs)[1],
      'report.lua': REPORT,
      'bin/cfgw': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
      'grammar.cfg': "S -> '😀' | S 名词\n",
    });
    chmodSync(join(folder, 'bin/cfgw'), 0o755);
    const homes = ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [
      `XDG_${kind}_HOME`,
      join(folder, kind),
    ]);
    const env = {
      ...process.env,
      ...Object.fromEntries(homes),
      PATH: join(folder, 'bin') + delimiter + process.env.PATH,
    };
    const args = ['--headless', '-n', '-u', 'init.lua', 'grammar.cfg', '-c', 'luafile report.lua'];
    const { stdout, stderr } = spawnSync('nvim', args, {
      cwd: folder,
      env,
      encoding: 'utf8',
      timeout: 90_000,
    });
    assert.match(stdout, /^\[/, `No diagnostics came. ${stderr}`);
    assert.deepEqual(
      JSON.parse(stdout).filter(([code]) => code === 'undefined'),
      [['undefined', '名词']],
    );
  });
});
