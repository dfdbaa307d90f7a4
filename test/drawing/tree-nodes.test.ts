import assert from 'node:assert/strict';
import { nodesMissingFrom, nodesToBrackets, wordsUnder } from '../../server/src/drawing/tree-nodes';
import { listNodes } from '../../server/src/grammar/tree';
import { readBrackets } from '../../server/src/notation/tests/brackets';

const nodesOf = (brackets) => listNodes(readBrackets(brackets).trees[0].tree);

describe('a tree as a list of nodes', () => {
  const brackets = '(S (NP (Det) (N dogs)) (VP (V chase) cats))';

  it('goes back to the same tree', () => assert.equal(nodesToBrackets(nodesOf(brackets)), brackets));

  it('knows the words under each node', () => {
    const nodes = nodesOf(brackets);
    const words = nodes.map((_, at) => wordsUnder(nodes, at).join(' '));
    assert.deepEqual(words, [
      'dogs chase cats',
      'dogs',
      '',
      'dogs',
      'dogs',
      'chase cats',
      'chase',
      'chase',
      'cats',
    ]);
  });
});

describe('the difference of two trees', () => {
  function check(tree, other, expected) {
    const nodes = nodesOf(tree);
    const missing = nodesMissingFrom(nodes, nodesOf(other)).map((at) => nodes[at]);
    assert.deepEqual(
      missing.map(({ label, start, end }) => `${label} ${start}:${end}`),
      expected,
    );
  }

  it('is nothing for equal trees', () => check('(S (A a) b)', '(S (A a) b)', []));
  it('is the brackets that the other lacks', () => check('(S (S a a) a)', '(S a (S a a))', ['S 0:2']));
  it('counts a repeated bracket', () => check('(S (S a))', '(S a)', ['S 0:1']));
  it('sees the order of a unit chain', () =>
    check('(S (A (B a)))', '(S (B (A a)))', ['A 0:1', 'B 0:1', 'a 0:1']));
});
