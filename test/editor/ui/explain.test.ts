import { becomes, editor } from '../harness';
import { openPreview } from './preview-page';

describe('why no parse', () => {
  it('respells a word, names the dead end, draws the cover and adds a repair', async () => {
    const page = await openPreview('l1.cfg');
    await page.shows('of 3 trees');
    await page.sentence.fill('she prefer flihgt');
    await page.button('Use “flight”').click();
    await page.shows('No sentence goes on with "flight", word 3.');
    await becomes(() => page.labels(), '? S NP Pronoun she VP Verb prefer Nominal Noun flight');
    await page.frame.getByTitle('Add NP → Nominal', { exact: true }).click();
    await becomes(() => editor.text(), /\| Det Nominal \| Nominal\n/);
    await becomes(() => page.labels(), 'S NP Pronoun she VP Verb prefer NP Nominal Noun flight');
  });
});

describe('why so many', () => {
  it('compares two trees, drops and keeps choices, and saves the tree that is left', async () => {
    const page = await openPreview('l1.cfg');
    await page.button('Compare two trees').click();
    await becomes(async () => (await page.frame.locator('.tree-pair .tree .accent').count()) > 0, true);
    await page.button('Compare two trees').click();
    await page.button('Why so many?').click();
    await page.button('VP → Verb NP PP').click();
    await becomes(
      () =>
        editor.evaluate(({ window }) => {
          const [{ document, selection }] = window.visibleTextEditors;
          return document.getText(selection);
        }),
      'Verb NP PP',
    );
    await page.button('Drop the trees with PP “through Houston” in Nominal → Nominal PP').click();
    await page.shows('2 of 3 trees left');
    await page.shows('of 2 trees');
    await page.button('Start again').click();
    await page.frame
      .getByTitle('Keep only the trees with PP “through Houston” in Nominal → Nominal PP: 1')
      .click();
    await page.shows('One tree is left.');
    await becomes(() => page.labels(), /Nominal Nominal Noun flight PP/);
    await page.choose('Save as test', 'It must have this tree');
    await becomes(() => editor.text(), /# tree: .*\(Nominal \(Nominal \(Noun flight\)\) \(PP/);
  });
});
