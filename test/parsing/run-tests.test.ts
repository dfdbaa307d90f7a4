import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/formalisms';
import { runTest } from '../../server/src/parsing/run-tests';

function check(comment, expected, rules = "S -> S S | 'a' | '(' S ')'") {
  const { grammar, tests } = readGrammar(`${rules}\n# ${comment}`);
  const { passed, message } = runTest(grammar, tests[0]);
  assert.equal(`${passed ? 'pass' : 'fail'}: ${message}`, expected);
}

describe('running a test', () => {
  it('accepts', () => {
    check('accept: a', 'pass: It has 1 tree.');
    check('accept: ( a', 'fail: Expected the sentence to parse. It has no parse.');
    check('accept: a b', 'fail: Expected the sentence to parse. The grammar does not have the word "b".');
  });

  it('rejects', () => {
    check('reject: b c', 'pass: The grammar does not have the words "b", "c".');
    check('reject: a a a', 'fail: Expected no parse. It has 2 trees.');
  });

  it('counts', () => {
    check('parses 5: a a a a', 'pass: It has 5 trees.');
    check('parses 1: a a a', 'fail: Expected 1 tree. It has 2 trees.');
    check('parses infinite: a', 'pass: It has infinitely many trees.', "S -> S | 'a'");
  });

  it('looks for a tree', () => {
    check('tree: (S (S (S a) (S a)) (S a))', 'pass: It has 2 trees.');
    check('tree: (S -LRB- (S A) -RRB-)', 'pass: It has 1 tree.');
    check(
      'tree: (S (S a) (S a) (S a))',
      "fail: The expected tree is not among the sentence's trees. It has 2 trees.",
    );
    check('tree: (S (P 他) (V 读))', 'pass: It has 1 tree.', 'S -> P V');
  });

  it('finds one tree among very many', () => {
    const comb = `${'(S (S a) '.repeat(40)}(S a)${')'.repeat(40)}`;
    check(`tree: ${comb}`, 'pass: It has 2622127042276492108820 trees.');
  });
});
