import assert from 'node:assert/strict';
import { Cancelled, Refusal } from '../../server/src/base/control';
import { listNodes, toBrackets } from '../../server/src/grammar/tree';
import { expectedRuleCounts } from '../../server/src/parsing/forest/inside-outside';
import { RANKED_TREES } from '../../server/src/parsing/parse';
import { parserFor } from '../../server/src/parsing/parser';
import { buildGrammar } from '../support/grammars';
import { samplePath } from '../support/shared';
import { assertClose, bracketsOf, cellsOf, grammarAt, parserOf } from './support';

const refusal = (pattern) => (error) => error instanceof Refusal && pattern.test(error.message);
const range = (length) => Array.from({ length }, (_, at) => at);

describe('parsing L1', () => {
  const parser = parserFor(grammarAt(samplePath('l1.cfg')));
  const sentence = 'Book the flight through Houston';

  it("gives the three trees in the author's symbols", () => {
    const pp = '(PP (Preposition through) (NP (Proper-Noun Houston)))';
    assert.deepEqual(bracketsOf(parser.parse(sentence)).sort(), [
      `(S (VP (VP (Verb book) (NP (Det the) (Nominal (Noun flight)))) ${pp}))`,
      `(S (VP (Verb book) (NP (Det the) (Nominal (Nominal (Noun flight)) ${pp}))))`,
      `(S (VP (Verb book) (NP (Det the) (Nominal (Noun flight))) ${pp}))`,
    ]);
  });

  it("gives the textbook's table", () => {
    const spell = ({ symbol, ways }) => (ways === '1' ? symbol : `${symbol}×${ways}`);
    const table = parser.table(sentence);
    assert.deepEqual(
      cellsOf(table).map(
        ({ start, end, entries }) => `${start},${end} ${entries.map(spell).sort().join(' ')}`,
      ),
      [
        '0,1 Nominal Noun S VP Verb',
        '0,3 S VP X2',
        '0,5 S×3 VP×3 X2',
        '1,2 Det',
        '1,3 NP',
        '1,5 NP',
        '2,3 Nominal Noun',
        '2,5 Nominal',
        '3,4 Preposition',
        '3,5 PP',
        '4,5 NP Proper-Noun',
      ],
    );
    const helper = { symbol: 'X2', helperFor: ['Verb', 'NP'], ways: '1' };
    assert.deepEqual(table.cell(0, 3).at(-1), { ...helper, used: true });
    assert.deepEqual(table.cell(0, 5).at(-1), { ...helper, used: false });
  });

  it('starts from another symbol, and refuses one that is not there', () => {
    assert.deepEqual(bracketsOf(parser.parse('she', { start: 'NP' })), ['(NP (Pronoun she))']);
    assert.throws(() => parser.parse('she', { start: 'Np' }), refusal(/no nonterminal Np/));
  });
});

describe('parsing with weights', () => {
  it('uses weights as written', () => {
    const rules =
      "S -> NP VP [.80]; NP -> Det N [.30]; VP -> V NP [.20]; V -> 'includes' [.05]; Det -> 'the' [.4] | 'a' [.4]; N -> 'meal' [.01] | 'flight' [.02]";
    const table = parserOf(rules.replaceAll('; ', '\n')).table('The flight includes a meal.');
    for (const [start, end, probability] of [
      [0, 2, 0.0024],
      [3, 5, 0.0012],
      [2, 5, 0.000012],
      [0, 5, 2.304e-8],
    ]) {
      const [{ weights }] = table.cell(start, end);
      assertClose(Math.exp(weights.best), probability);
      assertClose(weights.posterior, 1);
    }
  });

  const check = (grammar, sentence, total, best, tolerance = 1e-9) => {
    assertClose(Math.exp(parserOf(grammar).parse(sentence).logProb()), total, tolerance);
    assertClose(Math.exp(parserOf(grammar).best(sentence).logProb), best);
  };
  it('weighs an empty rule', () => check("S -> D 'dogs' [1.0]\nD -> 'the' [0.5] | [0.5]", 'dogs', 0.5, 0.5));
  it('sums over a unit cycle', () => check("S -> S [0.999999] | 'a' [0.000001]", 'a', 1, 1e-6));
  it('sums over a critical empty cycle', () => check("S -> S S [0.5] | [0.5] | 'a' [0]", '', 1, 0.5, 1e-6));
  it('keeps a tree of probability 0', () => check("S -> A A [0]\nA -> 'a' [1]", 'a a', 0, 0));
  it('diverges on a cycle of weight 1', () => check("S -> S [1] | 'a' [0.5]", 'a', Infinity, 0.5));

  it('has no best tree on a cycle that gains', () => {
    const parser = parserFor(
      buildGrammar([
        ['S', ['S'], 2],
        ['S', ['a'], 1],
      ]),
    );
    assert.throws(() => parser.best('a'), refusal(/cycle of rules at S/));
  });

  it('does not underflow at 500 words', () => {
    const parser = parserOf("S -> 'a' S [0.001] | S 'a' [0.001] | 'a' [0.001]");
    const sentence = 'a '.repeat(500);
    assertClose(parser.best(sentence).logProb, 500 * Math.log(0.001));
    assertClose(parser.parse(sentence).logProb(), 500 * Math.log(0.001) + 499 * Math.LN2);
    assertClose(parser.table(sentence).cell(0, 499)[0].weights.posterior, 0.5);
  });

  for (const length of [120, 280]) {
    it(`counts, sums and shares out the trees of ${length} words, whose edges are stored in whole or in part`, () => {
      const parse = parserOf("S -> S S [0.5] | 'a' [0.5]").parse(new Array(length).fill('a'));
      let catalan = 1n;
      for (let n = 1n; n < length; n++) catalan = (catalan * (4n * n - 2n)) / (n + 1n);
      assert.equal(parse.count(), catalan);
      assertClose(parse.logProb(), Math.log(Number(catalan)) + (2 * length - 1) * Math.log(0.5));
      const uses = expectedRuleCounts(parse.forest);
      assertClose(uses.get(0), length - 1);
      assertClose(uses.get(1), length);
    });
  }

  it('gives every tree one index, past the ranked ones too', () => {
    const parse = parserOf("S -> 'a' S [0.3] | S 'a' [0.2] | 'a' [0.5]").parse('a '.repeat(15));
    const trees = range(2 ** 14).map((index) => parse.tree(index));
    assert.equal(new Set(trees.map(({ tree }) => toBrackets(tree))).size, 2 ** 14);
    assert.ok(
      trees.slice(RANKED_TREES).every(({ logProb }) => logProb <= trees[RANKED_TREES - 1].logProb + 1e-9),
    );
    assert.equal(parse.tree(2 ** 14), undefined);
  });
});

describe('parsing at the extremes', () => {
  it('has no tree in an empty grammar', () => assert.equal(parserOf('').parse('').count(), 0n));

  it('takes a unit cycle of 50,000 symbols', () => {
    const chain = range(50_000).map((at) => [`N${at}`, [`N${at + 1}`], 1]);
    const parser = parserFor(buildGrammar([...chain, ['N50000', ['a'], 0.5], ['N50000', ['N0'], 0.5]]));
    assert.equal(listNodes(parser.best('a').tree).length, 50_002);
    assert.equal(listNodes(parser.parse('a').tree(1).tree).length, 100_003);
    assertClose(Math.exp(parser.parse('a').logProb()), 1);
  });

  it('takes a rule of 10,000 symbols that can be empty', () => {
    const parse = parserFor(
      buildGrammar([
        ['S', Array(10_000).fill('A')],
        ['A', []],
        ['A', ['a']],
      ]),
    ).parse('a a');
    assert.equal(parse.count(), (10_000n * 9_999n) / 2n);
    assert.equal(parse.tree(12_345_678).tree.children.length, 10_000);
  });

  it('takes 100,000 alternatives', () => {
    const parser = parserFor(
      buildGrammar([['S', ['a'], 1], ...range(100_000).map((at) => ['S', ['S', `w${at}`], 0.5])]),
    );
    assert.equal(parser.parse('a w7 W99999').count(), 1n);
    assertClose(parser.best('a w7 w99999').logProb, Math.log(0.25));
  });

  it('refuses what is past a limit, and names it', () => {
    assert.throws(() => parserOf("S -> 'a'").parse('a '.repeat(2001)), refusal(/2000 words/));
    assert.throws(() => parserOf("S -> 'a'").parse('a'.repeat(2001)), refusal(/2000 words/));
    const doubling = range(40).map((at) => [`N${at}`, [`N${at + 1}`, `N${at + 1}`]]);
    const parse = (...rows) => parserFor(buildGrammar([...doubling, ['N40', []], ...rows])).parse('');
    assert.throws(() => parse().tree(0), refusal(/1000000 nodes/));
    assert.throws(() => parse(['N40', ['E']], ['E', []]).count(), refusal(/100000 digits/));
    const wide = buildGrammar([
      ['N0', ['N0', 'N0']],
      ...range(9000).map((at) => [`N${at}`, [at < 8999 ? `N${at + 1}` : 'a']]),
    ]);
    assert.throws(() => parserFor(wide).parse('a '.repeat(2000)), refusal(/1500 MB/));
  });

  it('is as good as new after work is cancelled', () => {
    const parser = parserOf("S -> S S [0.5] | 'a' [0.5]");
    for (const method of ['parse', 'best', 'table']) {
      let checks = 0;
      const check = () => {
        if (++checks === 5) throw new Cancelled();
      };
      assert.throws(() => parser[method]('a '.repeat(30), { control: { check, progress() {} } }), Cancelled);
      assert.equal(parser.parse('a a a a').count(), 5n);
      assertClose(parser.best('a a a a').logProb, 7 * Math.log(0.5));
    }
  });
});
