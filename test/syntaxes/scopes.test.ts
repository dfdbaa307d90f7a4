import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/shared';

const FIXTURES = join(__dirname, 'fixtures');

describe('TextMate grammar', () => {
  for (const name of readdirSync(FIXTURES)) {
    it(`gives the scopes marked in ${name}`, () => {
      const args = [require.resolve('vscode-tmgrammar-test/dist/unit.js'), join(FIXTURES, name)];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
      assert.equal(status, 0, stdout + stderr);
      assert.match(stdout, /run successfuly/);
    });
  }
});

describe('language configuration', () => {
  it('takes a whole symbol, in any script, as a word', () => {
    const { wordPattern } = JSON.parse(
      readFileSync(join(ROOT, 'syntaxes/language-configuration.json'), 'utf8'),
    );
    const words = "Proper-Noun->PRP$ 'o'clock'|名词".match(
      new RegExp(wordPattern.pattern, `g${wordPattern.flags}`),
    );
    assert.deepEqual(words, ['Proper-Noun', 'PRP$', "o'clock", '名词']);
  });
});
