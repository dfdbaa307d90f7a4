import assert from 'node:assert/strict';
import fc from 'fast-check';
import { treeToLatex } from '../../server/src/drawing/tree-latex';
import { treeOfNodes } from '../../server/src/drawing/tree-nodes';
import { pictureTree, treeToSvg } from '../../server/src/drawing/tree-picture';
import { treeToText } from '../../server/src/drawing/tree-text';
import { listNodes } from '../../server/src/grammar/tree';
import { grammarOf, parseWith, randomCase } from '../formalisms/ccg/support';

describe('drawing a derivation', () => {
  const grammar = grammarOf(':- S, NP\n# start: S/NP\n我们 => NP\n<b>& => (S\\NP)/NP');
  // As the page has it, after the trip through a list of nodes.
  const tree = treeOfNodes(listNodes(parseWith(grammar, '我们 <b>&').tree(0).tree));

  it('puts words on top and rules a line a step, or makes an outline if that is too wide', () => {
    assert.deepEqual(treeToText(tree).split('\n'), [
      '  我们      <b>&',
      '────────  ─────────',
      '   NP     (S\\NP)/NP',
      '──────>T',
      'S/(S\\NP)',
      '─────────────────>B',
      '       S/NP',
    ]);
    assert.deepEqual(treeToText(tree, 18).split('\n').slice(0, 2), ['S/NP  >B', '├─ S/(S\\NP)  >T']);
  });

  it('keeps words and marks text in SVG and LaTeX', () => {
    const texts = [...treeToSvg(tree).matchAll(/>([^<>]+)<\/text>/g)].map(([, text]) => text);
    assert.deepEqual(texts.slice(-3), ['&lt;b&gt;&amp;', '&gt;B', '&gt;T']);
    const lines = treeToLatex(tree).split('\n');
    assert.deepEqual(lines.slice(1, 3), [
      '\\begin{tabular}{*{2}{c}}',
      '  {我们} & {\\textless{}b\\textgreater{}\\&} \\\\[-1.5ex]',
    ]);
    assert.deepEqual(lines.slice(-2), ['  \\multicolumn{2}{c}{S/NP}', '\\end{tabular}']);
  });

  it('rules each line under exactly its words, and lets no labels overlap', () => {
    fc.assert(
      fc.property(randomCase(), fc.nat(5), ({ text, sentence }, index) => {
        const parse = parseWith(grammarOf(text), sentence);
        fc.pre(parse.count() > index);
        const nodes = listNodes(parse.tree(index).tree);
        const { labels } = pictureTree(nodes);
        const words = labels.filter(({ kind }) => kind === 'word');
        for (const a of labels.filter(({ kind }) => kind === 'category')) {
          const { start, end } = nodes[a.node];
          assert.deepEqual(
            words.filter(({ x }) => Math.abs(x - a.x) <= a.x - a.from.x),
            words.slice(start, end),
          );
          assert.ok(
            labels.every((b) => a === b || a.y !== b.y || Math.abs(a.x - b.x) >= (a.width + b.width) / 2),
          );
        }
      }),
      { seed: 8, numRuns: 100 },
    );
  });
});
