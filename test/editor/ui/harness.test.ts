import assert from 'node:assert/strict';
import { becomes, editor } from '../harness';

describe('the editor harness', () => {
  it('opens, edits and runs a palette command', async () => {
    await editor.open('notes.txt', 'one two');
    await editor.replace('one', 'three');
    await editor.select('two‸');
    await editor.type('!');
    await editor.select('three');
    await editor.palette('Transform to Uppercase');
    await becomes(() => editor.text(), 'THREE two!');
    await editor.theme('high-contrast');
  });

  it('starts each test in an empty light window', async () => {
    assert.equal(await editor.evaluate(({ window }) => window.visibleTextEditors.length), 0);
    await editor.page.locator('.monaco-workbench.vs').waitFor();
  });
});
