import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { toBrackets } from '../../server/src/grammar/tree';
import { readBrackets } from '../../server/src/notation/tests/brackets';
import { describeShared, sharedPath } from '../support/shared';

function check(text, expectedTrees, expectedProblems = []) {
  it(JSON.stringify(text), () => {
    const { trees, problems } = readBrackets(text);
    assert.deepEqual(
      trees.map(({ tree }) => toBrackets(tree)),
      expectedTrees,
    );
    assert.deepEqual(
      problems.map(({ range }) => range.start),
      expectedProblems,
    );
  });
}

describe('readBrackets', () => {
  check('(S (NP 他)\r\n\t(VP(V 读)))(X)', ['(S (NP 他) (VP (V 读)))', '(X)']);
  check('( (S a))', ['( (S a))']);
  check('[S [NP (] b] (S [ ])', ['(S (NP -LRB-) b)', '(S [ ])']);
  check('*x* header (c)\n# note\n(S (# #))', ['(S (# #))']);
  check('(A a)\n(B (b b)\n(C c)', ['(A a)', '(C c)'], [6]);
  check('(A a)) oops (B b)', ['(A a)', '(B b)'], [5, 7]);

  it('gives ranges, within a stretch', () => {
    assert.deepEqual(readBrackets('(x (A a) (B b)', { start: 2, end: 9 }).trees[0].range, {
      start: 3,
      end: 8,
    });
  });

  it('reads a tree 10,000 deep', () => {
    const text = `${'(A '.repeat(10_000)}a${')'.repeat(10_000)}`;
    assert.equal(toBrackets(readBrackets(text).trees[0].tree), text);
  });
});

describeShared('readBrackets on MASC', () => {
  it('finds the 251 test trees', () => {
    const { trees, problems } = readBrackets(readFileSync(sharedPath('corpora/masc/test.mrg'), 'utf8'));
    assert.deepEqual([trees.length, problems], [251, []]);
  });
});
