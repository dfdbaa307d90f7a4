import assert from 'node:assert/strict';
import { assembleKernel } from '../../scripts/kernel.mjs';
import { Cancelled, UNWATCHED } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { toBrackets, wordsOf } from '../../server/src/grammar/tree';
import { CompiledGrammar } from '../../server/src/parsing/cky/compiled-grammar';
import { parserFor } from '../../server/src/parsing/parser';
import { BestTrees } from '../../server/src/parsing/viterbi/best-trees';
import { allSentences, forAll, randomWeightedGrammar } from '../support/grammars';
import { describeShared, sharedPath } from '../support/shared';
import { assertClose, grammarAt, textOf } from './support';

let kernel;
const loadKernel = async () => (kernel ??= await assembleKernel());

function finder(grammar, code) {
  const trees = new BestTrees(new CompiledGrammar(grammar), code);
  const find = (sentence, control = UNWATCHED) =>
    trees.find(parserFor(grammar).tokenise(sentence).lattice, grammar.start, control);
  return { trees, find };
}

/** The score of a tree by the written rules, each of which it must follow. */
function scoreOf({ rules, symbols }, tree) {
  if (tree.isWord) return 0;
  const { lhs, rhs, weight } = rules[tree.rule];
  assert.deepEqual(
    [tree, ...tree.children].map(({ label }) => label),
    [lhs, ...rhs].map((symbol) => symbols.name(symbol)),
  );
  return tree.children.reduce((sum, child) => sum + scoreOf({ rules, symbols }, child), Math.log(weight));
}

/** The kernel, the plain path and the forest must agree. */
function check(grammar, sentences) {
  const [simd, plain] = [finder(grammar, kernel), finder(grammar, undefined)];
  for (const sentence of sentences) {
    const expected = parserFor(grammar).parse(sentence).tree(0);
    for (const found of [simd.find(sentence), plain.find(sentence)]) {
      assertClose(found?.logProb, expected?.logProb);
      if (!found) continue;
      assertClose(scoreOf(grammar, found.tree), found.logProb);
      assert.equal(wordsOf(found.tree).join(''), [sentence].flat().join('').replaceAll(' ', ''));
    }
  }
  assert.deepEqual([simd.trees.usesKernel, plain.trees.usesKernel], [true, false]);
}

const grammarOf = (text) => readGrammar(text).grammar;

describe('best trees without a forest', () => {
  before(loadKernel);

  it('agree with the forest, with empty rules, cycles and zero weights', () => {
    forAll(randomWeightedGrammar, 300, (grammar) => check(grammar, allSentences(5).slice(1)));
  });

  it('choose among the cuts of unspaced text', () => {
    const grammar = grammarOf(`S -> W S [0.5] | W [0.3] | S '生命' [0.2]
      W -> '研究' [0.4] | '研究生' [0.1] | '生命' [0.2] | '命' [0.3]`);
    check(grammar, ['研究生命', '研究生命研究生', '命研究生命生命']);
  });

  it('outgrow the first memory, and go back to short sentences', () => {
    const grammar = grammarOf("S -> S S [0.3] | A S [0.2] | 'a' [0.5]\nA -> S 'a' [0.9] | 'a' [0.1]");
    const [simd, plain] = [finder(grammar, kernel), finder(grammar, undefined)];
    for (const length of [3, 400, 2, 33]) {
      const words = new Array(length).fill('a');
      assertClose(simd.find(words).logProb, plain.find(words).logProb);
    }
  });

  it('are right again after a cancellation', () => {
    const { find } = finder(grammarOf("S -> S S [0.5] | 'a' [0.5]"), kernel);
    let checks = 0;
    const check = () => {
      if (++checks === 3) throw new Cancelled();
    };
    assert.throws(() => find('a a a a a', { ...UNWATCHED, check }), Cancelled);
    assert.equal(toBrackets(find('a a').tree), '(S (S a) (S a))');
  });

  it('take the plain path where the kernel cannot be loaded', () => {
    const { trees, find } = finder(grammarOf("S -> 'a' [0.5]"), new Uint8Array(8));
    assertClose(find('a').logProb, Math.log(0.5));
    assert.equal(trees.usesKernel, false);
  });
});

describeShared('the Viterbi kernel', () => {
  before(loadKernel);

  it('gives all 300 best probabilities of MASC', () => {
    const { find } = finder(grammarAt(sharedPath('corpora/masc/speed.pcfg')), kernel);
    const linesOf = (name) =>
      textOf(sharedPath(`corpora/masc/${name}`))
        .trim()
        .split('\n');
    const found = linesOf('speed.txt').map((sentence) => find(sentence).logProb);
    linesOf('speed.logprobs').forEach((line, at) => assert.ok(Math.abs(found[at] - Number(line)) < 1e-5));
  });
});
