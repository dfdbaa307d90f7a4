import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/formalisms';
import { toBrackets } from '../../server/src/grammar/tree';
import { readSentenceFile } from '../../server/src/notation/tests/sentence-file';
import { expectedAt } from '../../server/src/parsing/earley/expected';
import { EarleyForest } from '../../server/src/parsing/earley/forest';
import { countTrees } from '../../server/src/parsing/forest/count';
import { parserFor } from '../../server/src/parsing/parser';
import {
  allSentences,
  buildGrammar,
  forAll,
  randomGrammar,
  randomWeightedGrammar,
} from '../support/grammars';
import { describeShared, sharedPath } from '../support/shared';
import { assertClose, bracketsOf, grammarAt, textOf } from './support';

const FEW_TREES = 20;

/** Returns the count. */
function checkAgainstCky(grammar, sentence, options = {}) {
  const cky = parserFor(grammar).parse(sentence, options);
  const earley = parserFor(grammar).parse(sentence, { ...options, algorithm: 'earley' });
  const count = cky.count();
  assert.equal(earley.count(), count, String(sentence));
  if (count <= FEW_TREES) assert.deepEqual(bracketsOf(earley).sort(), bracketsOf(cky).sort());
  else {
    for (const { tree } of earley.trees(2)) assert.ok(cky.hasTree(tree), toBrackets(tree));
    for (const { tree } of cky.trees(2)) assert.ok(earley.hasTree(tree), toBrackets(tree));
  }
  if (grammar.weighted && cky.accepted) {
    assertClose(earley.logProb(), cky.logProb(), 1e-7);
    assertClose(earley.tree(0).logProb, cky.tree(0).logProb);
  }
  return count;
}

/** Whether some sentence begins with the words, by a fixed point over "derives exactly" and "derives more than". */
function beginsSentence({ rules, symbols, start }, words) {
  const last = words.length;
  const spans = new Set();
  const ends = (symbol, from) => {
    if (!symbols.isTerminal(symbol))
      return [...Array(last + 1).keys()].filter((to) => spans.has(`${symbol} ${from} ${to}`));
    return from === last ? [last] : symbols.name(symbol) === words[from] ? [from + 1] : [];
  };
  for (let size = -1; size < spans.size;) {
    size = spans.size;
    for (const { lhs, rhs } of rules) {
      for (let from = 0; from <= last; from++) {
        const reached = rhs.reduce((posts, symbol) => posts.flatMap((at) => ends(symbol, at)), [from]);
        for (const to of reached) spans.add(`${lhs} ${from} ${to}`);
      }
    }
  }
  return spans.has(`${start} 0 ${last}`);
}

describe("Earley's parser", () => {
  it('equals CKY on random grammars with empty rules and cycles, blind or not', () => {
    const kinds = new Set();
    forAll(randomGrammar, 300, (grammar) => {
      for (const words of allSentences(3)) {
        const count = checkAgainstCky(grammar, words, { exact: true });
        const { chart } = parserFor(grammar).earley(words, { exact: true, blind: true });
        assert.equal(countTrees(new EarleyForest(chart)), count);
        kinds.add(count === 'infinite' || count < 2 ? count : 'several');
      }
    });
    assert.equal(kinds.size, 4);
  });

  it("gives CKY's probabilities", () => {
    forAll(randomWeightedGrammar, 100, (grammar) => {
      for (const words of allSentences(3)) checkAgainstCky(grammar, words, { exact: true });
    });
  });

  it('reaches as far as some sentence begins, and expects just the words that can follow', () => {
    forAll(randomGrammar, 150, (grammar) => {
      for (const words of allSentences(2)) {
        const parser = parserFor(grammar);
        const { chart } = parser.earley(words, { exact: true });
        if (words.length > 0) assert.equal(chart.reached === words.length, beginsSentence(grammar, words));
        const { all, canEnd } = expectedAt(chart, words.length);
        const terminals = all.filter((symbol) => grammar.symbols.isTerminal(symbol));
        assert.deepEqual(
          terminals.map((symbol) => grammar.symbols.name(symbol)).sort(),
          ['a', 'b'].filter((word) => beginsSentence(grammar, [...words, word])),
        );
        assert.equal(canEnd, parser.parse(words, { exact: true }).accepted);
      }
    });
  });

  it('reads unspaced text, tags and another start symbol', () => {
    const check = (text, sentence, count, options) =>
      assert.equal(checkAgainstCky(readGrammar(text).grammar, sentence, options), count);
    check('S -> W S | W\nW -> 研究 | 研究生 | 生命 | 命 | 生', '研究生命', 3n, {});
    check('S → P VP\nVP → V V | VP N', '他/P 喜欢/V 读/V 书/N', 1n, {});
    check("S -> A A\nA -> 'a'", 'a', 1n, { start: 'A' });
  });

  it('takes a unit chain of 50,000 symbols, and a rule of 10,000', () => {
    const chain = Array.from({ length: 50_000 }, (_, at) => [`A${at}`, [`A${at + 1}`]]);
    const long = [
      ['S', [...Array(10_000).fill('E'), 'a']],
      ['E', []],
    ];
    for (const rows of [[...chain, ['A50000', ['a']]], long])
      assert.equal(parserFor(buildGrammar(rows)).parse('a', { algorithm: 'earley' }).count(), 1n);
  });

  it('refuses a grammar with features', () => {
    const parser = parserFor(grammarAt('samples/agreement.fcfg'));
    assert.throws(() => parser.parse('a', { algorithm: 'earley' }), /plain grammar/);
  });
});

describeShared("Earley's parser on published grammars", () => {
  for (const name of ['atis', 'commandtalk']) {
    it(`equals CKY and the published counts on ${name}`, () => {
      const grammar = grammarAt(sharedPath(`corpora/${name}/${name}.cfg`));
      const { tests } = readSentenceFile(textOf(sharedPath(`corpora/${name}/${name}_sentences.txt`)));
      assert.ok(tests.length >= 98);
      for (const { sentence, expectation } of tests)
        assert.equal(String(checkAgainstCky(grammar, sentence)), expectation.count, sentence);
    });
  }
});
