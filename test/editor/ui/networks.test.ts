import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { becomes, editor } from '../harness';
import { openPreview, previewPage } from './preview-page';

const arcs = async ({ frame }) => (await frame.locator('.network .label text').allTextContents()).join(' ');

describe('transition networks in the preview', () => {
  it('follows the cursor, opens a PUSH arc, goes back, and is saved as SVG', async () => {
    await editor.open('networks.cfg');
    await becomes(() => editor.language(), 'cfg');
    await editor.select('P‸P  →');
    await editor.palette('CFG: Show Transition Network');
    const page = await previewPage();
    await becomes(() => arcs(page), 'CAT P PUSH NP POP');
    await page.frame.locator('.push .label').click();
    await becomes(() => arcs(page), 'CAT ART PUSH NP1 CAT PRO PUSH NP PUSH PP POP');
    await page.button('Back').click();
    await becomes(() => arcs(page), 'CAT P PUSH NP POP');
    await editor.select('N‸P1 → ADJ');
    await becomes(() => arcs(page), 'CAT ADJ PUSH NP1 CAT N POP');

    await page.choose('Export', 'Save as SVG…');
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await becomes(() => readFileSync(join(editor.folder, 'networks.svg'), 'utf8'), />ADJ<\/text>/);
  });

  it('draws a huge network in parts', async () => {
    const page = await openPreview(
      'wide.cfg',
      `S -> ${Array.from({ length: 3000 }, (_, at) => `'w${at}'`).join(' | ')}\n`,
    );
    await page.choose('More', 'Network');
    await page.shows('S has 3,001 arcs, too many for one picture. This is part 1 of 75');
    await page.button('Next part').click();
    await becomes(() => arcs(page), /^WRD w40 /);
  });

  it('runs a sentence, and ends on left recursion only with the table', async () => {
    const page = await openPreview('networks.cfg');
    await page.sentence.fill('the green cried');
    await page.tab('Steps');
    await page.choose(/^Method/, 'Networks');
    await page.button('Step forward').click();
    await page.shows('PUSH NP: put S/1 on the return stack');
    assert.deepEqual((await page.frame.locator('.network-state dd').allInnerTexts()).slice(0, 2), [
      'NP, 0',
      '[S/1]',
    ]);
    await page.button('Step forward').press('End');
    await page.shows('Trapped by left recursion: PUSH NP');
    await page.button('Substring table').click();
    await page.shows('Begin at the first node of S');
    await page.button('Step forward').press('End');
    await page.shows('the sentence is rejected');
  });
});
