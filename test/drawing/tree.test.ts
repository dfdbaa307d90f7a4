import fc from 'fast-check';
import assert from 'node:assert/strict';
import { treeToLatex } from '../../server/src/drawing/tree-latex';
import { pictureTree, treeToSvg } from '../../server/src/drawing/tree-picture';
import { treeToText } from '../../server/src/drawing/tree-text';
import { branch, listNodes, toBrackets, wordsOf, wordTree } from '../../server/src/grammar/tree';

const tree = (label, ...children) =>
  branch(
    label,
    children.map((child) => (typeof child === 'string' ? wordTree(child) : child)),
  );

const chinese = tree('S', tree('P', '他'), tree('VP', tree('V', '喜欢'), tree('Det'), '书'));
const awkward = tree('PRP$', 'cat(s)', '<b>', '50%_x', 'a,b]', '&\\');

const label = fc.constantFrom('a', 'NP', '喜欢', 'A-very-long-label', '😀');
const { category: anyTree } = fc.letrec((tie) => ({
  node: fc.oneof({ maxDepth: 5 }, label.map(wordTree), tie('category')),
  category: fc
    .tuple(label, fc.array(tie('node'), { maxLength: 3 }))
    .map(([name, below]) => branch(name, below)),
}));

describe('a tree as text', () => {
  const check = (drawn, expected) => assert.equal(`\n${drawn}`, expected);

  it('counts wide characters as two columns and marks the empty string', () => {
    check(
      treeToText(chinese),
      `
     S
┌────┴────┐
P         VP
│    ┌────┴┬───┐
│    V    Det  │
│    │     │   │
他  喜欢   ε   书`,
    );
  });

  it('becomes an outline when it is too wide', () => {
    check(
      treeToText(chinese, 10),
      `
S
├─ P 他
└─ VP
   ├─ V 喜欢
   ├─ Det ε
   └─ 书`,
    );
  });

  it('has every word, in order, on its last line', () => {
    fc.assert(
      fc.property(anyTree, (input) => {
        const baseline = treeToText(input).split('\n').at(-1).trim().split(/ +/);
        assert.deepEqual(
          baseline.filter((word) => word !== 'ε'),
          wordsOf(input),
        );
      }),
      { seed: 1 },
    );
  });
});

describe('the picture of a tree', () => {
  it('has its words on one baseline, and its labels apart and inside the frame', () => {
    fc.assert(
      fc.property(anyTree, (input) => {
        const { labels, width, height } = pictureTree(listNodes(input));
        const baseline = Math.max(...labels.map(({ y }) => y));
        const rightEdges = new Map();
        for (const { kind, x, y, width: own } of labels) {
          assert.equal(y === baseline, kind !== 'category');
          assert.ok(x - own / 2 > (rightEdges.get(y) ?? 0) && x + own / 2 < width && y < height);
          rightEdges.set(y, x + own / 2);
        }
      }),
      { seed: 1 },
    );
  });

  it('keeps words as text in SVG', () => {
    const texts = [...treeToSvg(awkward).matchAll(/<text [^>]*>([^<]*)</g)].map((match) => match[1]);
    assert.deepEqual(texts, ['PRP$', 'cat(s)', '&lt;b&gt;', '50%_x', 'a,b]', '&amp;\\']);
  });
});

describe('a tree as LaTeX', () => {
  const check = (input, expected) =>
    assert.deepEqual(
      treeToLatex(input)
        .replace(/^%.*\n/gm, '')
        .split('\n')
        .slice(1, -1),
      expected,
    );

  it('sets signs as mathematics, keeps dashes apart, and names the package for Chinese', () => {
    check(tree('S', 'α→≤', '--'), [
      '  [S [{\\ensuremath{\\alpha}\\ensuremath{\\rightarrow}\\ensuremath{\\leq}}, tier=word] [{-{}-}, tier=word]]',
    ]);
    assert.match(treeToLatex(chinese), /^% \\usepackage\{ctex\}\n/);
  });

  it('nests categories and puts words on one tier', () => {
    check(chinese, [
      '  [S',
      '    [P [他, tier=word]]',
      '    [VP',
      '      [V [喜欢, tier=word]]',
      '      [Det [$\\varepsilon$, tier=word]] [书, tier=word]]]',
    ]);
  });

  it('escapes what TeX or forest would read as markup', () => {
    const words = ['cat(s)', '\\textless{}b\\textgreater{}', '50\\%\\_x', 'a,b]', '\\&\\textbackslash{}'];
    check(awkward, [`  [{PRP\\$}${words.map((word) => ` [{${word}}, tier=word]`).join('')}]`]);
  });
});

it('draws a tree 10,000 deep in every form', () => {
  let deep = tree('S', 'a');
  for (let depth = 1; depth < 10_000; depth++) deep = tree('S', 'a', deep);
  assert.equal(treeToText(deep), toBrackets(deep));
  assert.equal(treeToSvg(deep).match(/<text/g).length, 20_000);
  assert.equal(treeToLatex(deep).match(/tier=word/g).length, 10_000);
});
