import assert from 'node:assert/strict';
import { becomes, editor, eventually } from '../harness';
import { openPreview, previewPage } from './preview-page';

const GRAMMAR = "S -> S S | 'a' | 'b' 'c'\n";

describe('the views of a whole grammar', () => {
  it('generates, and saves a sentence as a test', async () => {
    const page = await openPreview('a.cfg', GRAMMAR);
    await editor.execute('cfg.generate');
    await page.button('Save as a reject test').first().click();
    await eventually(async () => assert.match(await editor.text(), /# reject: a\n/));
    await becomes(async () => (await editor.problems('failing-test')).length, 1);
  });

  it('finds an ambiguous sentence, with two trees', async () => {
    const page = await openPreview('a.cfg', GRAMMAR);
    await editor.execute('cfg.findAmbiguity');
    await page.button('a a a').waitFor();
    await becomes(() => page.frame.locator('.tree-pair figure').count(), 2);
  });

  it('compares with the saved file', async () => {
    await editor.open('a.cfg', `${GRAMMAR}# accept: b c\n`);
    await editor.replace("'c'", "'d'");
    await editor.execute('cfg.compare');
    const page = await previewPage();
    await page.button('b d').waitFor();
    await page.shows('1 → 0');
  });
});

describe('the Testing view', () => {
  it('follows a sentence file, marks the gutter, measures coverage and shows a diff', async () => {
    await editor.open('more.txt', 'a a\n');
    await editor.open('t.cfg', `${GRAMMAR}# accept: a\n# tree: (S a (S a))\n# sentences: more.txt\n`);
    const failures = async () => (await editor.problems('failing-test')).length;
    await becomes(failures, 1);
    await becomes(() => editor.page.locator('.testing-run-glyph').count(), 2);
    await editor.execute('workbench.view.testing.focus');
    await editor.execute('testing.coverageAll');
    await editor.page
      .getByText(/66\.6\d*%|67%/)
      .first()
      .waitFor();
    await editor.page.getByText('!=').first().click();
    await editor.page.locator('.monaco-diff-editor').first().waitFor();
    await editor.execute('workbench.action.quickOpen', 'more.txt');
    await editor.page.locator('.quick-input-list').getByText('more.txt').first().click();
    await editor.replace('a a', 'c');
    await editor.execute('workbench.action.files.save');
    await editor.execute('workbench.action.previousEditor');
    await becomes(failures, 2);
  });
});
