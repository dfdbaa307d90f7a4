import assert from 'node:assert/strict';
import { becomes, editor } from '../harness';
import { ASTRONOMERS, openPreview, previewPage } from './preview-page';

const CATALAN = "S -> S S | 'a'\n";
const as = (count) => 'a '.repeat(count).trim();
const zoomOf = ({ frame }) => frame.locator('.viewport > svg > g').getAttribute('transform');

describe('the trees in the preview', () => {
  it('begins with the first test, pages through its trees, and leads from a node to its rule', async () => {
    const page = await openPreview('l1.cfg');
    await page.shows('of 3 trees');
    await page.shows('Read "Book" as "book".');
    await page.node('PP').waitFor();
    const seen = new Set([await page.labels()]);
    for (const count of [2, 3]) {
      await page.button('Next tree').click();
      await becomes(async () => seen.add(await page.labels()).size, count);
    }
    await page.node('PP').hover();
    await becomes(() => page.frame.locator('.caption').innerText(), 'PP → Preposition NP\nthrough Houston');
    await page.node('PP').click();
    const selection = ({ window: { activeTextEditor: active } }) =>
      active?.document.getText(active.selection);
    await becomes(() => editor.evaluate(selection), 'Preposition NP');
  });

  it('keeps the sentence, the tree and the zoom through edits and a reload', async () => {
    let page = await openPreview('a.pcfg', ASTRONOMERS);
    await page.shows('0.0009072');
    await page.shows('57.1%');
    await page.sentence.fill('astronomers saw stars with telescopes');
    await page.button('Next tree').click();
    const chosen = 'S NP astronomers VP VP V saw NP stars PP P with NP telescopes';
    await becomes(page.labels, chosen);
    await page.button('Zoom in').click();
    const zoom = await zoomOf(page);

    await editor.replace('[0.7] | VP PP [0.3]', '[0.3] | VP PP [0.7]');
    await becomes(() => page.treeNumber.inputValue(), '1');
    assert.deepEqual([await page.labels(), await zoomOf(page)], [chosen, zoom]);

    await editor.execute('workbench.action.files.save');
    await editor.reload();
    page = await previewPage();
    await becomes(page.labels, chosen);
    assert.equal(await zoomOf(page), zoom);
  });

  it('shows the sentence of a lens, also when it was hidden', async () => {
    let page = await openPreview('l1.cfg');
    await page.shows('of 3 trees');
    await editor.execute('workbench.action.files.newUntitledFile');
    await editor.select('‸');
    const uri = await editor.evaluate(({ window }) => window.activeTextEditor.document.uri.toString());
    await editor.execute('cfg.openPreview', uri, 'I prefer NWA');
    page = await previewPage();
    await becomes(page.labels, 'S NP Pronoun I VP Verb prefer NP Proper-Noun NWA');
  });

  it('follows its file when that is renamed, and when its folder is', async () => {
    const page = await openPreview('old/a.cfg', CATALAN);
    await page.sentence.fill(as(3));
    await page.shows('of 2 trees');
    await editor.rename('old/a.cfg', 'old/b.cfg');
    await editor.page.getByRole('tab', { name: 'Preview b.cfg' }).waitFor();
    await editor.rename('old', 'new');
    await becomes(
      () => editor.evaluate(({ window }) => window.visibleTextEditors[0].document.fileName),
      /new\/b\.cfg$/,
    );
    await editor.replace('S S', 'S S | S S S');
    await page.shows('of 3 trees');
  });

  it('is dragged, zoomed by the wheel, and fitted again', async () => {
    const page = await openPreview('l1.cfg');
    const box = () => page.node('S').boundingBox();
    await page.shows('of 3 trees');
    const before = await box();
    const { mouse, keyboard } = editor.page;
    await mouse.move(before.x - 100, before.y);
    await mouse.down();
    await mouse.move(before.x - 60, before.y, { steps: 4 });
    await mouse.up();
    await becomes(async () => Math.round((await box()).x - before.x), 40);
    await keyboard.down('Control');
    await mouse.wheel(0, -100);
    await keyboard.up('Control');
    await becomes(async () => (await box()).height > before.height, true);
    await page.button('Fit').click();
    await becomes(box, before);
  });

  it('names an unknown word, says when the grammar is broken, and saves a test', async () => {
    const page = await openPreview('zh.cfg', 'S → P VP\nVP → V V | VP N\nP → 他\nV → 喜欢 | 读\nN → 书\n');
    await page.shows('Try “他 喜欢 喜欢”');
    await page.sentence.fill('他 喜欢 读 报纸');
    await page.shows('"报纸"');
    await editor.replace('N → 书', 'N → 书 | 报纸\nN 杂志');
    await page.shows('Go to line 6');
    await becomes(page.labels, 'S P 他 VP VP V 喜欢 V 读 N 报纸');
    await page.choose('Save as test', 'It must have this tree');
    await becomes(
      () => editor.text(),
      /\n# tree: \(S \(P 他\) \(VP \(VP \(V 喜欢\) \(V 读\)\) \(N 报纸\)\)\)\n/,
    );
    await page.shows('1 test passes');
  });

  it('is worked by keyboard alone, at 400 px', async () => {
    await editor.page.setViewportSize({ width: 850, height: 700 });
    const page = await openPreview('a.cfg', CATALAN);
    await becomes(() => page.sentence.evaluate((box) => box === document.activeElement), true);
    await editor.type(as(3));
    await becomes(async () => (await page.labels()).length, 'S S a S S a S a'.length);
    const picture = page.frame.getByRole('application');
    for (let stops = 0; !(await picture.evaluate((element) => element === document.activeElement)); stops++) {
      assert.ok(stops < 10, 'Tab does not reach the picture.');
      await editor.press('Tab');
    }
    await editor.press('ArrowDown');
    await becomes(() => page.frame.locator('.caption').innerText(), 'S -> S S\na a a');
    const [width, needed] = await page.frame.evaluate(() => [innerWidth, document.body.scrollWidth]);
    assert.ok(width <= 402 && needed <= width, `${needed} px in ${width}`);
  });

  it('goes to any of 10^22 trees, and cancels a long parse without showing the old tree', async () => {
    const page = await openPreview('a.cfg', CATALAN);
    await page.sentence.fill(as(42));
    await page.shows('There are exactly 10,113,918,591,637,898,134,020 trees.');
    await becomes(page.labels, /^S /);
    const first = await page.labels();
    await page.treeNumber.fill('99999999999999999999999');
    await editor.press('Enter');
    await becomes(async () => (await page.labels()) !== first, true);
    assert.equal(await page.treeNumber.inputValue(), '10113918591637898134020');

    await page.sentence.fill(as(900));
    await page.button('Cancel').click();
    await page.shows('Cancelled.');
    assert.equal(await page.labels(), '');
    await page.sentence.fill(as(2001));
    await page.shows('more than 2000 words');
  });

  it('draws only what is in view of a deep tree and of a long list of tests', async () => {
    const chain = Array.from({ length: 10_000 }, (_, at) => `A${at} -> A${at + 1}\n`).join('');
    editor.write('more.txt', 'b\n'.repeat(2000));
    const page = await openPreview('deep.cfg', `${chain}A10000 -> 'a'\n# accept: a\n# sentences: more.txt\n`);
    await becomes(page.labels, /^A0 A1 A2 /);
    await page.button('1 of 2001 tests pass').click();
    await page.frame.getByRole('option').first().waitFor();
    assert.ok((await page.frame.locator('.tree text, [role=option]').count()) < 100);
  });

  it('recovers when the server dies', async () => {
    const page = await openPreview('l1.cfg');
    await page.shows('of 3 trees');
    await editor.signalServer('SIGKILL');
    await editor.replace(' | VP PP', '');
    await page.shows('of 2 trees');
  });
});
