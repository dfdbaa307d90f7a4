import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Cancelled, Refusal, UNWATCHED } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { listNodes, toBrackets, wordsOf } from '../../server/src/grammar/tree';
import { parserFor } from '../../server/src/parsing/parser';
import { BestTrees } from '../../server/src/parsing/viterbi/best-trees';
import { cfgw, scratchFolder } from '../support/cli';
import { allSentences, forAll, randomGrammar, randomWeightedGrammar } from '../support/grammars';
import { describeShared, sharedPath } from '../support/shared';
import { treesUpTo } from './brute-force-trees';
import { assertClose, bracketsOf, grammarAt, parserOf, textOf } from './support';

/** The kernel alone: it is a failure here to leave a sentence to the forest. */
function finder(grammar) {
  const trees = new BestTrees(grammar);
  return (sentence, { control = UNWATCHED, spanScore = undefined } = {}) => {
    const found = trees.find(
      parserFor(grammar).tokenise(sentence).lattice,
      grammar.start,
      control,
      spanScore,
    );
    assert.notEqual(found, 'ask a forest');
    return found;
  };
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

function checkAgainstForest(grammar, sentences) {
  const find = finder(grammar);
  for (const sentence of sentences) {
    const found = find(sentence);
    assertClose(found?.logProb, parserFor(grammar).parse(sentence).tree(0)?.logProb);
    if (!found) continue;
    assertClose(scoreOf(grammar, found.tree), found.logProb);
    assert.equal(wordsOf(found.tree).join(''), [sentence].flat().join('').replaceAll(' ', ''));
  }
}

const grammarOf = (text) => readGrammar(text).grammar;

describe('best trees without a forest', () => {
  it('agree with the forest, with empty rules, cycles and zero weights', () => {
    forAll(randomWeightedGrammar, 300, (grammar) => checkAgainstForest(grammar, allSentences(5).slice(1)));
  });

  it('choose among the cuts of unspaced text', () => {
    const grammar = grammarOf(`S -> W S [0.5] | W [0.3] | S '生命' [0.2]
      W -> '研究' [0.4] | '研究生' [0.1] | '生命' [0.2] | '命' [0.3]`);
    checkAgainstForest(grammar, ['研究生命', '研究生命研究生', '命研究生命生命']);
  });

  it('outgrow the first memory, and go back to short sentences', () => {
    const find = finder(grammarOf("S -> S S [0.3] | A S [0.2] | 'a' [0.5]\nA -> S 'a' [0.1] | 'a' [0.9]"));
    // Each word after the first is best added by S -> A S and A -> 'a'.
    for (const length of [3, 400, 2, 33])
      assertClose(find(new Array(length).fill('a')).logProb, Math.log(0.5) + (length - 1) * Math.log(0.18));
  });

  it('are right again after a cancellation', () => {
    const find = finder(grammarOf("S -> S S [0.5] | 'a' [0.5]"));
    let checks = 0;
    const check = () => {
      if (++checks === 3) throw new Cancelled();
    };
    assert.throws(() => find('a a a a a', { control: { ...UNWATCHED, check } }), Cancelled);
    assert.equal(toBrackets(find('a a').tree), '(S (S a) (S a))');
  });

  it('come from the forest on a host with no WebAssembly', () => {
    const cwd = scratchFolder({ 'g.pcfg': "S -> A A [0.25] | 'a' 'a' [0.75]\nA -> 'a' [1]" });
    const args = ['parse', 'g.pcfg', 'a a', '--best', '--format', 'brackets'];
    const { status, stdout } = cfgw(args, { cwd, nodeFlags: ['--no-expose-wasm'] });
    assert.deepEqual([status, stdout], [0, '(S a a)\n']);
  });
});

describe('scores for labelled spans', () => {
  const BUDGET = 8;
  const near = (a, b) => assert.ok(a === b || Math.abs(a - b) < 1e-9, `${a} is not ${b}`);

  /** Knows nothing of the label C. */
  const scorer = (draws) => (label, start, end) => {
    assert.ok(start < end);
    return label === 'C' ? 0 : draws['SAB'.indexOf(label) * 9 + 3 * start + end - 1] / 4;
  };
  const randomScorer = (max) =>
    fc.array(fc.integer({ min: -8, max }), { minLength: 27, maxLength: 27 }).map(scorer);
  const anyGrammar = fc.oneof(randomGrammar, randomWeightedGrammar);

  /** Reads the spans off a tree's brackets. */
  function spanTotal(brackets, spanScore) {
    const open = [];
    let [post, total] = [0, 0];
    for (const token of brackets.match(/\(\w+|\)|\w+/g)) {
      if (token[0] === '(') open.push([token.slice(1), post]);
      else if (token !== ')') post++;
      else if (open.at(-1)[1] < post) total += spanScore(...open.pop(), post);
      else open.pop();
    }
    return total;
  }

  it('rank the trees as brute force does, with or without weights', () => {
    let ambiguous = 0;
    forAll(fc.tuple(anyGrammar, randomScorer(8)), 600, ([grammar, spanScore]) => {
      const parser = parserFor(grammar);
      for (const words of allSentences(3).slice(1)) {
        const count = parser.parse(words).count();
        if (count === 0n || count === 'infinite') continue;
        const trees = treesUpTo(grammar, words, BUDGET);
        if (count !== BigInt(trees.length)) continue;
        if (count > 1n) ambiguous++;
        const ranked = trees
          .map(({ text, probability }) => Math.log(probability) + spanTotal(text, spanScore))
          .sort((a, b) => (a < b ? 1 : -1));
        near(parser.best(words, { spanScore }).logProb, ranked[0]);
        for (const algorithm of ['cky', 'earley']) {
          const found = [...parser.parse(words, { spanScore, algorithm }).trees()];
          assert.equal(found.length, ranked.length);
          found.forEach(({ logProb }, rank) => near(logProb, ranked[rank]));
        }
      }
    });
    assert.ok(ambiguous > 100, `${ambiguous}`);
  });

  it('are added by the kernel itself, round cycles too', () => {
    forAll(fc.tuple(anyGrammar, randomScorer(0)), 300, ([grammar, spanScore]) => {
      const find = finder(grammar);
      for (const words of allSentences(3).slice(1)) {
        const found = find(words, { spanScore });
        near(found?.logProb, parserFor(grammar).parse(words, { spanScore }).tree(0)?.logProb);
        if (!found) continue;
        const spans = listNodes(found.tree).filter(({ isWord, start, end }) => !isWord && start < end);
        const total = spans.reduce((sum, { label, start, end }) => sum + spanScore(label, start, end), 0);
        near(scoreOf(grammar, found.tree) + total, found.logProb);
      }
    });
  });

  it('count for a tag and a category, and only for the call that has them', () => {
    const parser = parserOf("S -> 'T' [0.4] | N [0.6]\nN -> 'n' [1]");
    const word = { from: 0, to: 1, word: 'w', terminal: 'T' };
    const lattice = {
      pieces: ['w'],
      arcs: [
        { ...word, isTagged: true },
        { ...word, category: 'N' },
      ],
    };
    for (const [liked, weight] of Object.entries({ T: 0.4, N: 0.6 })) {
      const spanScore = (label) => (label === liked ? 2 : 0);
      const { tree, logProb } = parser.best(lattice, { spanScore });
      assert.equal(toBrackets(tree), `(S (${liked} w))`);
      assert.deepEqual(bracketsOf(parser.parse(lattice, { spanScore }), 1), [toBrackets(tree)]);
      near(logProb, Math.log(weight) + 2);
    }
    near(parser.best(lattice).logProb, Math.log(0.6));
  });

  it('leave no best tree if a cycle gains by them', () => {
    const parser = parserOf("S -> A [0.5] | 'a' [0.5]\nA -> S [1]");
    assert.throws(() => parser.best('a', { spanScore: () => 1 }), Refusal);
    near(parser.best('a', { spanScore: () => 0.25 }).logProb, Math.log(0.5) + 0.25);
  });
});

describeShared('the Viterbi kernel', () => {
  it('gives all 300 best probabilities of MASC', () => {
    const find = finder(grammarAt(sharedPath('corpora/masc/speed.pcfg')));
    const linesOf = (name) =>
      textOf(sharedPath(`corpora/masc/${name}`))
        .trim()
        .split('\n');
    const found = linesOf('speed.txt').map((sentence) => find(sentence).logProb);
    linesOf('speed.logprobs').forEach((line, at) => assert.ok(Math.abs(found[at] - Number(line)) < 1e-5));
  });
});
