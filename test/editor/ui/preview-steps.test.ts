import assert from 'node:assert/strict';
import { becomes, editor } from '../harness';
import { openSteps } from './steps-page';

describe('the steps in the preview', () => {
  it('plays CKY, steps by keyboard, and shows backpointers there and in the chart', async () => {
    const page = await openSteps('l1.cfg');
    const entries = (span) => () => page.cell(span).locator('.entry').allTextContents();
    await page.button('Step forward').click();
    await becomes(page.narration, 'Cell [0,1]: the word "book" makes Noun, by Noun → book.');
    await editor.press('ArrowRight');
    await becomes(entries('[0,1]'), ['Noun', 'Verb']);
    await editor.press('ArrowLeft');
    await becomes(entries('[0,1]'), ['Noun']);

    for (const speed of [1, 2, 4]) await page.button(`Speed: ${speed}×`).click();
    await page.button('Play').click();
    await becomes(page.narration, /^S is in \[0,5\]/);
    await page.button('Play').waitFor();
    await page.cell('[0,5]').getByText('VP').click();
    await page.shows('3 backpointers');

    await page.tab('Chart');
    await page.cell('[1,5]').getByText('NP').click();
    await page.button('Nominal [2,5]').click();
    await page.shows('Nominal → Nominal PP');
    await becomes(() => page.frame.locator('.arrow').count(), 2);
  });

  it("lists Earley's states with their backpointers, and follows an edit", async () => {
    const page = await openSteps('l1.cfg', 'Earley', 'book that flight');
    await page.goTo('End');
    await becomes(page.narration, /^S is complete over the whole sentence in S36/);
    await page.frame.locator('[data-state="33"]').click();
    await becomes(() => page.frame.locator('.earley-details .name').allTextContents(), ['S14', 'S30']);
    await editor.replace('S → NP VP | Aux NP VP | VP', 'S → NP VP');
    await becomes(page.narration, /^No state expects the next word, "book"/);
  });

  it('names the trap of top-down search, finds a tree bottom-up, and derives the chosen tree', async () => {
    const page = await openSteps('l1.cfg', 'Top-down');
    await page.goTo('End');
    await becomes(page.narration, /^Trapped by left recursion: through Nominal → Nominal Noun/);

    await page.choose('Method: Top-down', 'Derivation');
    await page.shows('Begin with S');
    await page.goTo('End');
    const forms = () => page.frame.locator('.forms .row').allTextContents();
    await becomes(async () => (await forms()).at(-1), /book the flight through Houston/);
    await becomes(page.labels, /Houston$/);
    const first = await page.labels();
    await page.button('Next tree').click();
    await becomes(async () => (await page.labels()) !== first, true);

    await page.choose('Method: Derivation', 'Bottom-up');
    await page.sentence.fill('book that flight');
    await becomes(page.labels, 'book that flight');
    await page.goTo('End');
    await becomes(page.labels, 'S VP Verb book NP Det that Nominal Noun flight');
  });

  it('draws only the states and steps in view', async () => {
    const page = await openSteps('a.cfg', 'Earley', 'a '.repeat(80), "S -> 'a' S | 'a'\n");
    await page.button('List the steps').click();
    await page.goTo('End');
    await becomes(page.narration, /^S is complete/);
    assert.ok((await page.frame.locator('.player .row').count()) < 100);
  });
});
