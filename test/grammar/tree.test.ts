import assert from 'node:assert/strict';
import { branch, foldTree, listNodes, toBrackets, wordsOf, wordTree } from '../../server/src/grammar/tree';

describe('trees', () => {
  const tree = branch('S', [branch('D', []), branch('N', [wordTree('cat(s)')]), wordTree('purr')]);

  it('prints brackets that a word cannot unbalance', () => {
    assert.equal(toBrackets(tree), '(S (D) (N cat-LRB-s-RRB-) purr)');
  });

  it('lists nodes with their parents and fenceposts', () => {
    assert.deepEqual(
      listNodes(tree).map(({ label, parent, start, end }) => `${label} ${parent} ${start}:${end}`),
      ['S -1 0:2', 'D 0 0:0', 'N 0 0:1', 'cat(s) 2 0:1', 'purr 0 1:2'],
    );
  });

  it('walks 100,000 levels', () => {
    let deep = wordTree('a');
    for (let level = 0; level < 100_000; level++) deep = branch('S', [deep]);
    assert.deepEqual(wordsOf(deep), ['a']);
    assert.equal(
      foldTree(deep, (_, [below = -1]) => below + 1),
      100_000,
    );
  });
});
