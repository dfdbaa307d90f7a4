import assert from 'node:assert/strict';
import { becomes, editor } from '../harness';
import { openPreview } from './preview-page';

describe('a grammar with features', () => {
  it('shows features in the tree, in full on hover, and names a clash', async () => {
    const page = await openPreview('agreement.fcfg');
    await becomes(
      page.labels,
      'S NP[sg] Det[sg] this N[sg] dog VP[sg] V[sg,+OBJ] chases NP[pl] Det the N[pl] cats',
    );
    await page.node('V[sg,+OBJ]').hover();
    const caption = async () => (await page.frame.locator('.caption').innerText()).replaceAll('\u200b', '');
    await becomes(caption, "V[NUM=sg,+OBJ]\nV[NUM=sg, +OBJ] -> 'chases'\nchases");
    await page.sentence.fill('these dog sleeps');
    await page.shows('"these" is NUM=pl but "dog" is NUM=sg, in NP -> Det N.');
    await page.tab('Chart');
    await page.shows('Det[pl]');
  });

  it('reports a slip in a feature, and expands to a plain grammar', async () => {
    await editor.open('agreement.fcfg');
    await editor.replace('Det[NUM=pl]', 'Det[NMU=pl]');
    await becomes(
      async () => (await editor.problems()).map(({ code }) => code),
      ['used-once', 'failing-test'],
    );
    await editor.replace('NMU', 'NUM');
    await becomes(() => editor.problems(), []);
    await editor.palette('CFG: Expand to a Plain Grammar');
    await editor.notification('Rules with features: 22. Plain rules: 38.').waitFor();
    assert.match(await editor.text(), /^NP_sg -> Det N_sg \| Det_sg N_sg$/m);
  });
});
