import fc from 'fast-check';
import assert from 'node:assert/strict';
import { ChartFrame, overlap, spansIn, wholeChart } from '../../server/src/drawing/chart-frame';
import { cellSize, chartToSvg, placeEntries, spanName } from '../../server/src/drawing/chart-picture';
import { estimateWidth } from '../../server/src/drawing/svg';

const anyFrame = fc
  .tuple(fc.integer({ min: 1, max: 25 }), fc.constantFrom('triangle', 'pyramid'))
  .map(([length, shape]) => ({ length, frame: new ChartFrame(length, shape, { width: 80, height: 40 }) }));

describe('the frame of a chart', () => {
  it('keeps cells and words apart, and inside it', () => {
    fc.assert(
      fc.property(anyFrame, ({ length, frame }) => {
        const boxes = spansIn(wholeChart(length)).map((span) => frame.cellBox(span));
        assert.equal(boxes.length, (length * (length + 1)) / 2);
        for (let at = 0; at < length; at++) boxes.push(frame.wordBox(at));
        for (const box of boxes) {
          assert.ok(
            box.x > 0 && box.y > 0 && box.x + box.width < frame.width && box.y + box.height < frame.height,
          );
          assert.equal(boxes.filter((other) => overlap(box, other)).length, 1);
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('finds every cell in view', () => {
    const [place, size] = [fc.integer({ min: -300, max: 2000 }), fc.integer({ min: 1, max: 600 })];
    const anyView = fc.record({ x: place, y: place, width: size, height: size });
    fc.assert(
      fc.property(anyFrame, anyView, ({ length, frame }, view) => {
        const seen = (window) => spansIn(window).filter((span) => overlap(frame.cellBox(span), view));
        assert.deepEqual(seen(frame.windowOf(view)).map(spanName), seen(wholeChart(length)).map(spanName));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('looks at few of the cells of 1,000 words', () => {
    for (const shape of ['triangle', 'pyramid']) {
      const frame = new ChartFrame(1000, shape, { width: 80, height: 40 });
      const { length } = spansIn(frame.windowOf({ x: 40_000, y: 10_000, width: 800, height: 600 }));
      assert.ok(length > 150 && length < 1000, `${length} cells`);
    }
  });
});

describe('the picture of a chart', () => {
  it('has room in a cell for all its entries', () => {
    const entry = fc.record({
      label: fc.constantFrom('S', 'Proper-Noun', '名词短语'),
      ways: fc.constantFrom('1', '36122'),
      best: fc.constantFrom(0, -2000),
    });
    fc.assert(
      fc.property(fc.array(entry, { maxLength: 40 }), fc.constantFrom('ways', 'best'), (entries, value) => {
        const cell = { start: 0, end: 1, entries };
        const size = cellSize({ words: ['a'], cells: [cell] }, value, estimateWidth);
        const placed = placeEntries(cell, value, size, estimateWidth);
        assert.equal(placed.length, entries.length);
        placed.forEach(({ x, y, width }, at) => {
          assert.ok(x + width < size.width && y < size.height);
          assert.ok(placed[at + 1]?.y !== y || placed[at + 1].x > x + width);
        });
      }),
      { seed: 1 },
    );
  });

  it('keeps words and symbols as text in SVG', () => {
    const table = {
      words: ['<b>', '50%_x'],
      cells: [{ start: 0, end: 2, entries: [{ label: 'A&B', ways: '3' }] }],
    };
    const svg = chartToSvg(table, { shape: 'pyramid', value: 'ways' });
    assert.deepEqual(
      [...svg.matchAll(/<text [^>]*>([^<]*)</g)].map((match) => match[1]),
      ['&lt;b&gt;', '50%_x', '[0,1]', '[0,2]', 'A&amp;B', '×3', '[1,2]'],
    );
  });
});
