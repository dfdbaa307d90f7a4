import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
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

  it('compares with another grammar', async () => {
    editor.write('other.cfg', "S -> 'a' | 'z'\n");
    const page = await openPreview('a.cfg', "S -> 'a'\n");
    await page.choose('More', 'Compare');
    await page.button('Another grammar…').click();
    const dialog = editor.page.locator('.quick-input-widget');
    await dialog.getByText('other.cfg').click();
    await page.button('other.cfg').waitFor();
    await becomes(() => page.frame.locator('.findings :is(h2, .link)').allTextContents(), ['Lost', 'z']);
  });

  it("compares with git's HEAD, or says why it cannot", async () => {
    const page = await openPreview('a.cfg', "S -> 'a' | 'new'\n");
    await page.choose('More', 'Compare');
    await page.button('Git HEAD').click();
    await editor.notification('This file is in no git repository').waitFor();

    const git = (...args) => execFileSync('git', args, { cwd: editor.folder, stdio: 'pipe' });
    git('init');
    git('add', 'a.cfg');
    git(
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      '-c',
      'commit.gpgsign=false',
      'commit',
      '-m',
      'Begin',
    );
    await editor.replace('new', 'newer');
    await editor.execute('workbench.action.files.save');
    await editor.set('git.enabled', true);
    await eventually(() => editor.execute('git.openRepository', editor.folder));
    await page.button('Git HEAD').click();
    await becomes(
      () => page.frame.locator('.findings :is(h2, .link)').allTextContents(),
      ['Gained', 'newer', 'Lost', 'new'],
    );
  });

  for (const [view, finding] of [
    ['Generate', 'b c a'],
    ['Ambiguity', 'Tree 2'],
    ['Compare', 'the same rules'],
  ]) {
    it(`cancels the search of ${view}, and tries it again`, async () => {
      const page = await openPreview('a.cfg', GRAMMAR);
      await page.shows('Try “');
      await editor.whileServerPaused(async () => {
        await page.choose('More', view);
        await page.button('Cancel').click();
        await page.shows('Cancelled.');
      });
      await page.button('Try again').click();
      await page.shows(finding);
    });
  }
});

describe('the Testing view', () => {
  it('finds unopened grammars on Refresh, and forgets those of a folder that is gone', async () => {
    editor.write('old/unopened.cfg', `${GRAMMAR}# accept: a\n`);
    await editor.open('open.cfg', `${GRAMMAR}# accept: a\n`);
    await editor.execute('workbench.view.testing.focus');
    const listed = async () =>
      (await editor.page.locator('.test-explorer .monaco-list-row').allInnerTexts())
        .join(' ')
        .match(/\w+\.cfg/g);
    await becomes(listed, ['open.cfg']);
    await editor.execute('testing.refreshTests');
    await becomes(async () => (await listed()).sort(), ['open.cfg', 'unopened.cfg']);
    await editor.rename('old', 'new');
    await becomes(listed, ['open.cfg']);
  });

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
