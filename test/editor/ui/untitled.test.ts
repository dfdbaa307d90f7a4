import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { becomes, editor, eventually } from '../harness';
import { previewPage } from './preview-page';
import { learnFromSample } from './treebank-steps';

/** Answers the dialog of a command that saves, and gives the name that it proposed. */
async function saveAs(command, name) {
  await editor.select('‸');
  const saving = editor.execute(`workbench.action.files.${command}`);
  const box = editor.page.locator('.quick-input-widget', { hasText: 'Save As' }).locator('input[type=text]');
  await becomes(() => box.inputValue(), /cfg$/);
  const proposed = basename(await box.inputValue());
  await box.fill(join(editor.folder, name));
  // The dialog ignores Enter while it lists the folder.
  await eventually(async () => {
    if (await box.isVisible()) await editor.press('Enter');
    await box.waitFor({ state: 'hidden', timeout: 500 });
  });
  await saving;
  await editor.page.getByRole('tab', { name: `Preview ${name}` }).waitFor();
  return proposed;
}

const previewShows = (labels) =>
  eventually(async () => assert.match(await (await previewPage()).labels(), labels));

describe('a grammar that is not saved yet', () => {
  it('starts from File > New File with passing tests, and keeps its preview when saved', async () => {
    await editor.palette('Create: New File...');
    await editor.pick('New File...', 'New Grammar');
    const page = await previewPage();
    await page.shows('2 tests pass');
    await page.sentence.fill('a cat chases the dog');
    await previewShows(/chases/);
    assert.equal(await saveAs('saveAs', 'mine.cfg'), 'grammar.cfg');
    await editor.replace('VP -> V NP', 'VP -> V Det N');
    await previewShows(/V chases Det the N dog$/);
    await saveAs('saveAs', 'again.pcfg');
    await previewShows(/chases/);
  });

  it('is named after its treebank, is offered no CNF, and keeps a pinned preview when saved', async () => {
    await learnFromSample();
    const offered = () => editor.page.locator('.quick-input-list .label-name').allTextContents();
    await eventually(async () => {
      await editor.openPalette('CFG: Convert');
      await editor.page.locator('.quick-input-list').getByText('NLTK Notation').waitFor({ timeout: 2000 });
      assert.doesNotMatch((await offered()).join(), /Chomsky/);
    });
    await editor.press('Escape');
    await editor.execute('cfg.openPreview');
    await (await previewPage()).sentence.fill('fog');
    await editor.palette('CFG: Pin the Preview to This Grammar');
    assert.equal(await saveAs('save', 'learnt.pcfg'), 'harbour.pcfg');
    assert.equal(await (await previewPage()).sentence.inputValue(), 'fog');
  });
});
