import assert from 'node:assert/strict';
import { Lines } from '../../server/src/base/text';
import { toBrackets } from '../../server/src/grammar/tree';
import { readTreebank } from '../../server/src/treebank/read-treebank';

/** A broken tree is null. */
function check(text, trees, problemLines = []) {
  const { entries, problems } = readTreebank(text);
  assert.deepEqual(
    entries.map(({ tree }) => (tree ? toBrackets(tree) : null)),
    trees,
  );
  assert.deepEqual(
    problems.map(({ range }) => new Lines(text).lineAt(range.start) + 1),
    problemLines,
  );
}

describe('reading a treebank', () => {
  it('takes any layout and both kinds of bracket', () => {
    check('*x* header\n( (S (A a)\r\n   (B b)))\n\n[S [A a]] (S\n(A a)\n)', [
      '( (S (A a) (B b)))',
      '(S (A a))',
      '(S (A a))',
    ]);
  });

  it('passes over markup', () => check('<S ID=1>\n(IP (VV 读))\n</S>\n', ['(IP (VV 读))']));
  it('reports other text, and keeps the trees', () =>
    check('(S a)\nFigure 2\n(S b)', ['(S a)', '(S b)'], [2]));
  it('loses only a tree that is not closed', () =>
    check('(S a)\n(S (A a)\n(S b)', ['(S a)', null, '(S b)'], [2]));

  it('takes no piece of a tree that is closed too soon', () => {
    check('(S (A a))\n   (B b)\n   (C c))\n(S b)', [null, '(S b)'], [3]);
    check('  (S (A a))\n\t(B b))\n  (S b)', [null, '(S b)'], [2]);
  });

  it('is not deceived by two faults that cancel', () => {
    check('( (S a)\n( (S b))\n( (S c)))', [null, '( (S b))', null], [1, 3]);
  });

  it('allows an unlabelled bracket inside a tree', () =>
    check('( (S a\n  ( (S b))))', ['( (S a ( (S b))))']));
});
