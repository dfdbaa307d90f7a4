import assert from 'node:assert/strict';
import fc from 'fast-check';
import { toBrackets } from '../../server/src/grammar/tree';
import { expectedRuleCounts } from '../../server/src/parsing/forest/inside-outside';
import { parserFor } from '../../server/src/parsing/parser';
import { buildGrammar, forAll, randomWeightedGrammar, WORDS } from '../support/grammars';
import { countByHeight, treesUpTo } from './brute-force-trees';
import { assertClose, bracketsOf, parserOf } from './support';

const ALGORITHMS = ['cky', 'earley'];
const BUDGET = 7;

const arcOver = (from, to) =>
  fc
    .tuple(fc.constantFrom(...WORDS, 'S', 'A', 'B', 'C'), fc.integer({ min: 1, max: 20 }))
    .map(([name, tenths]) => {
      const reading = WORDS.includes(name) ? { terminal: name } : { terminal: 'new', category: name };
      return { from, to, word: reading.terminal, ...reading, weight: tenths / 10 };
    });
const arcsOver = (from, to, minLength) =>
  fc.uniqueArray(arcOver(from, to), {
    minLength,
    maxLength: 2,
    selector: (arc) => (arc.category ? arc : arc.terminal),
  });
const randomLattice = fc
  .tuple(arcsOver(0, 1, 1), arcsOver(1, 2, 1), arcsOver(0, 2, 0))
  .map((arcs) => ({ pieces: ['x', 'y'], arcs: arcs.flat() }));

/** Each path is a plain sentence, under the grammar with one more rule for each category. */
function byBruteForce({ symbols, rules }, { arcs }) {
  const rows = rules.map(({ lhs, rhs, weight }) => [
    symbols.name(lhs),
    rhs.map((s) => symbols.name(s)),
    weight,
  ]);
  const categories = [...symbols.nonterminalNames()].map((name) => [name, [`new${name}`], 1]);
  const grammar = buildGrammar([...rows, ...categories]);
  const over = (from, to) => arcs.filter((arc) => arc.from === from && arc.to === to);
  const paths = [
    ...over(0, 2).map((arc) => [arc]),
    ...over(0, 1).flatMap((a) => over(1, 2).map((b) => [a, b])),
  ];
  const wordsOn = (path) => path.map(({ terminal, category }) => terminal + (category ?? ''));
  const counts = paths.map((path) => countByHeight(grammar, wordsOn(path)));
  const trees = paths.flatMap((path) =>
    treesUpTo(grammar, wordsOn(path), BUDGET).map(({ text, probability, rules: used }) => ({
      text: text.replace(/new\w/g, 'new'),
      probability: path.reduce((product, arc) => product * arc.weight, probability),
      usesOfFirstRule: used.filter((rule) => rule === 0).length,
    })),
  );
  return { count: counts.includes('infinite') ? 'infinite' : counts.reduce((a, b) => a + b), trees };
}

describe('a lattice whose arcs have categories and weights', () => {
  it('gives a word that the grammar lacks its category, and ranks by its weight', () => {
    const parser = parserOf("S -> N V | V N\nV -> 'run'\nN -> 'run'");
    const foxes = { from: 0, to: 1, terminal: 'foxes', word: 'foxes' };
    const arcs = [
      { ...foxes, category: 'V', weight: 0.25 },
      { ...foxes, category: 'N', features: ['+Pl'], weight: 0.5 },
      { ...foxes, category: 'Unheard' },
      { from: 1, to: 2, terminal: 'run', word: 'run' },
    ];
    for (const algorithm of ALGORITHMS) {
      const parse = parser.parse({ pieces: ['foxes', 'run'], arcs }, { algorithm });
      assert.deepEqual(bracketsOf(parse), ['(S (N foxes) (V run))', '(S (V foxes) (N run))']);
      assertClose(Math.exp(parse.logProb()), 0.75);
      assert.deepEqual(parse.lattice.arcs[1].features, ['+Pl']);
    }
  });

  it('names the pieces that no arc of the grammar covers', () => {
    const arcs = ['a', 'z'].map((word, from) => ({ from, to: from + 1, terminal: word, word }));
    assert.deepEqual(parserOf("S -> 'a' 'b'").parse({ pieces: ['a', 'z'], arcs }).unknownWords, ['z']);
  });

  it('counts, sums and ranks as brute force does over its paths', () => {
    let compared = 0;
    forAll(fc.tuple(randomWeightedGrammar, randomLattice), 1000, ([grammar, lattice]) => {
      const { count, trees } = byBruteForce(grammar, lattice);
      const sum = (value) => trees.reduce((total, tree) => total + value(tree), 0);
      const total = sum((tree) => tree.probability);
      for (const algorithm of ALGORITHMS) {
        const parse = parserFor(grammar).parse(lattice, { algorithm });
        assert.equal(parse.count(), count);
        if (total === 0 || count !== BigInt(trees.length)) continue;
        compared++;
        const found = [...parse.trees()];
        assert.deepEqual(
          found.map(({ tree }) => toBrackets(tree)).sort(),
          trees.map(({ text }) => text).sort(),
        );
        const ranked = trees.map(({ probability }) => probability).sort((a, b) => b - a);
        found.forEach(({ logProb }, rank) => assertClose(Math.exp(logProb), ranked[rank]));
        const best = parserFor(grammar).best(lattice, { algorithm });
        assertClose(Math.exp(best.logProb), ranked[0]);
        const isBest = ({ probability }) => probability > ranked[0] * (1 - 1e-9);
        assert.ok(trees.filter(isBest).some(({ text }) => text === toBrackets(best.tree)));
        assertClose(Math.exp(parse.logProb()), total);
        const uses = sum((tree) => tree.probability * tree.usesOfFirstRule) / total;
        assertClose(expectedRuleCounts(parse.forest).get(0) ?? 0, uses);
      }
    });
    assert.ok(compared > 400, `${compared}`);
  });
});
