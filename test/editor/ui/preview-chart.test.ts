import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { becomes, editor, eventually } from '../harness';
import { ASTRONOMERS, openPreview } from './preview-page';

const entriesOf = (cell) => () => cell.locator('.entry').allTextContents();

describe('the chart in the preview', () => {
  it('shows cells by fenceposts, helpers on request, and a pyramid', async () => {
    const page = await openPreview('l1.cfg');
    await page.tab('Chart');
    await becomes(entriesOf(page.cell('[0,5]')), ['S×3', 'VP×3']);
    await page.choose('Layout', 'Show helper symbols');
    await becomes(entriesOf(page.cell('[0,5]')), ['S×3', 'VP×3', 'X2']);
    await page.choose('Layout', 'Pyramid');
    await eventually(async () => {
      const [top, middle] = await Promise.all(
        ['[0,5]', '[2,3]'].map((span) => page.cell(span).boundingBox()),
      );
      assert.ok(Math.abs(top.x - middle.x) < 1 && top.y < middle.y);
    });
    await page.pickCell('[0,3]');
    await page.shows('X2 → Verb NP');
    await editor.press('ArrowRight');
    await page.shows('No symbol covers these words.');
  });

  it('shows best, inside and outside values, and shades by posterior', async () => {
    const page = await openPreview('a.pcfg', ASTRONOMERS);
    await page.tab('Chart');
    await becomes(entriesOf(page.cell('[0,5]')), ['S0.0009072']);
    await page.choose('Values: Best', 'Inside');
    await becomes(entriesOf(page.cell('[0,5]')), ['S0.001588']);
    await page.choose('Values: Inside', 'Outside');
    await becomes(entriesOf(page.cell('[2,5]')), ['NP0.07']);
    const shade = await page.cell('[2,5]').locator('.shade').getAttribute('opacity');
    assert.ok(Math.abs(Number(shade) - 4 / 7) < 1e-9);
  });

  it('keeps the zoom buttons clear of the cells', async () => {
    await editor.page.setViewportSize({ width: 1280, height: 520 });
    const page = await openPreview('l1.cfg');
    await page.tab('Chart');
    await eventually(async () => {
      const [cell, zoom] = [await page.cell('[4,5]').boundingBox(), await page.button('Fit').boundingBox()];
      assert.ok(cell.y + cell.height <= zoom.y);
    });
  });

  it('fetches and draws only the part in view of a large chart', async () => {
    const page = await openPreview('a.cfg', `S -> 'a' S | 'a'\n# accept: ${'a '.repeat(300)}\n`);
    await page.tab('Chart');
    await becomes(entriesOf(page.cell('[0,2]')), ['S']);
    await page.cell('[0,2]').hover();
    await editor.page.mouse.wheel(100_000, 0);
    await becomes(entriesOf(page.cell('[0,300]')), ['S']);
    assert.ok((await page.frame.locator('.cell').count()) < 400);
  });
});

describe('export from the preview', () => {
  async function save(page, format) {
    await page.choose('Export', `Save as ${format.toUpperCase()}`);
    const dialog = editor.page.locator('.quick-input-widget');
    await becomes(
      () => dialog.locator('.quick-input-box input').inputValue(),
      new RegExp(`odd\\.${format}$`),
    );
    await dialog.getByRole('button', { name: 'OK' }).click();
    return () => readFileSync(join(editor.folder, `odd.${format}`));
  }

  it('keeps awkward words as text in the page, the pictures and the clipboard', async () => {
    const page = await openPreview('odd.cfg', "S -> 'cat(s)' '<b>' '50%_x'\n# accept: cat(s) <b> 50%_x\n");
    await becomes(page.labels, 'S cat(s) <b> 50%_x');

    await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.choose('Export', 'Copy as Penn brackets');
    await becomes(
      () => editor.evaluate(({ env }) => env.clipboard.readText()),
      '(S cat-LRB-s-RRB- <b> 50%_x)',
    );

    // The picture is made by loading the SVG as an image, which fails unless it is well formed.
    const png = await save(page, 'png');
    await becomes(() => png().toString('latin1', 1, 4), 'PNG');
    await page.tab('Chart');
    const svg = await save(page, 'svg');
    await becomes(() => String(svg()), />&lt;b&gt;<[^]*>\[0,3\]</);
  });
});
