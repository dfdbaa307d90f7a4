import fc from 'fast-check';
import { ruleKey } from '../../server/src/grammar/grammar';
import { SymbolTable } from '../../server/src/grammar/symbols';

/**
 * A grammar made without the reader, from rows such as ['S', ['A', 'b'], 0.5].
 * Names that begin with a capital are nonterminals, and the first left side is the start.
 */
export function buildGrammar(rows) {
  const symbols = new SymbolTable();
  const symbolOf = (name) => (/^[A-Z]/.test(name) ? symbols.nonterminal(name) : symbols.terminal(name));
  const rules = new Map();
  rows.forEach(([lhs, rhs, weight = 1], at) => {
    const rule = { lhs: symbolOf(lhs), rhs: rhs.map(symbolOf), weight, range: { start: at, end: at + 1 } };
    if (!rules.has(ruleKey(rule))) rules.set(ruleKey(rule), rule);
  });
  const weighted = rows.some((row) => row.length > 2);
  return { symbols, rules: [...rules.values()], start: symbolOf(rows[0][0]), weighted };
}

/** NLTK's notation, written without the product's printer. */
export function nltkText({ symbols, rules, weighted }) {
  const spell = (symbol) => (symbols.isTerminal(symbol) ? `'${symbols.name(symbol)}'` : symbols.name(symbol));
  const line = ({ lhs, rhs, weight }) =>
    [spell(lhs), '->', ...rhs.map(spell), ...(weighted ? [`[${weight}]`] : [])].join(' ');
  return rules.map((rule) => `${line(rule)}\n`).join('');
}

export const WORDS = ['a', 'b'];
const NONTERMINALS = ['S', 'A', 'B', 'C'];

const rightSide = fc.array(fc.constantFrom(...NONTERMINALS, ...WORDS, ...WORDS), {
  maxLength: 3,
  size: 'max',
});
const row = fc.tuple(fc.constantFrom(...NONTERMINALS), rightSide);

/** Small grammars over WORDS, rich in empty rules, unit cycles and useless symbols. */
export const randomGrammar = fc
  .tuple(rightSide, fc.array(row, { minLength: 4, maxLength: 10, size: 'max' }))
  .map(([first, rows]) => buildGrammar([['S', first], ...rows]));

/** The same, with weights (some zero) that sum to at most 0.9 a left side, so every sum converges fast. */
export const randomWeightedGrammar = fc
  .tuple(randomGrammar, fc.array(fc.nat(9), { minLength: 11, maxLength: 11 }))
  .map(([grammar, draws]) => {
    const siblings = (lhs) => grammar.rules.filter((rule) => rule.lhs === lhs).length;
    const weigh = (rule, at) => ({
      ...rule,
      weight: Math.floor((100 * draws[at]) / siblings(rule.lhs)) / 1000,
    });
    return { ...grammar, weighted: true, rules: grammar.rules.map(weigh) };
  });

/** Every sentence over the words, shortest first, from the empty one up to the length. */
export function allSentences(maxLength, words = WORDS) {
  const sentences = [[]];
  for (const sentence of sentences) {
    if (sentence.length < maxLength) sentences.push(...words.map((word) => [...sentence, word]));
  }
  return sentences;
}

/** Checks a property on the same cases in every run. */
export function forAll(arbitrary, runs, check) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 1959, numRuns: runs, unbiased: true },
  );
}
