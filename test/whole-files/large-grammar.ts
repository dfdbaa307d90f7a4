/** A grammar of thousands of rules, made from a seed, and an oracle that shares no code with the product. */
import fc from 'fast-check';

const PHRASES = 150;
const TAGS = 40;
const WORDS = 600;

const draws = fc.sample(fc.noBias(fc.nat(1_000_000)), { seed: 24, numRuns: 40_000 }).values();
const below = (count) => draws.next().value % count;
const tag = () => `T${below(TAGS)}`;
const word = () => `w${below(WORDS)}`;
const phraseAfter = (at) => (at + 1 < PHRASES ? `P${at + 1 + below(Math.min(12, PHRASES - at - 1))}` : tag());

/** No rule is empty and a unit rule leads only onwards, so every count is finite. */
function rightSidesOf(at) {
  const part = () => [tag, tag, word, () => phraseAfter(at), () => `P${below(PHRASES)}`][below(5)]();
  const first = () => [tag, word, () => phraseAfter(at)][below(3)]();
  const shared = [first(), part()];
  return [
    [tag()],
    [at + 1 < PHRASES ? `P${at + 1}` : tag(), tag()],
    ...(at % 8 < 7 ? [[phraseAfter(at)]] : []),
    [`P${at}`, part()],
    // Left recursion through a neighbour.
    ...(at % 10 === 1 ? [[`P${at - 1}`, tag()]] : []),
    ...Array.from({ length: 4 }, () => [...shared, ...Array.from({ length: below(4) }, part)]),
    ...Array.from({ length: 12 }, () => [first(), ...Array.from({ length: 1 + below(3) }, part)]),
  ];
}

function weigh(rightSides) {
  const distinct = [...new Set(rightSides.map((rhs) => rhs.join(' ')))].map((rhs) => rhs.split(' '));
  const shares = distinct.map(() => 1 + below(50));
  const total = shares.reduce((sum, share) => sum + share);
  return distinct.map((rhs, at) => ({ rhs, weight: +(shares[at] / total).toFixed(8) }));
}

/** The alternatives of each nonterminal. P0 is the start, and a name that begins with w is a word. */
export const RULES = new Map([
  ...Array.from({ length: PHRASES }, (_, at) => [`P${at}`, weigh(rightSidesOf(at))]),
  ...Array.from({ length: TAGS }, (_, at) => [`T${at}`, weigh(Array.from({ length: 25 }, () => [word()]))]),
]);

export function largeText({ weighted = false, quote = '"' } = {}) {
  const spell = (name) => (RULES.has(name) ? name : quote + name + quote);
  const alternative = ({ rhs, weight }) =>
    rhs.map(spell).join(' ') + (weighted ? ` [${weight.toFixed(8)}]` : '');
  return [...RULES].map(([lhs, rules]) => `${lhs} -> ${rules.map(alternative).join(' | ')}\n`).join('');
}

function derive(symbol, depth) {
  const rules = RULES.get(symbol);
  if (!rules) return [symbol];
  const { rhs } = rules[depth > 0 || symbol[0] === 'T' ? below(rules.length) : 0];
  return rhs.flatMap((part) => derive(part, depth - 1));
}

const NONE = { count: 0n, total: 0, best: 0 };

/** The number of a sentence's trees, their total probability and the greatest, by the definition of a derivation. */
function solve(words) {
  const known = new Map();
  const add = (sum, a, b) => ({
    count: sum.count + a.count * b.count,
    total: sum.total + a.total * b.total,
    best: Math.max(sum.best, a.best * b.best),
  });
  const one = (weight) => ({ count: 1n, total: weight, best: weight });
  const ofSymbol = (symbol, from, to) => {
    if (!RULES.has(symbol)) return to === from + 1 && words[from] === symbol ? one(1) : NONE;
    const key = `${symbol} ${from} ${to}`;
    const withRule = (sum, { rhs, weight }) => add(sum, one(weight), ofSequence(rhs, 0, from, to));
    if (!known.has(key)) known.set(key, RULES.get(symbol).reduce(withRule, NONE));
    return known.get(key);
  };
  const ofSequence = (rhs, at, from, to) => {
    if (at === rhs.length - 1) return ofSymbol(rhs[at], from, to);
    let sum = NONE;
    for (let split = from + 1; split <= to - (rhs.length - at - 1); split++) {
      const head = ofSymbol(rhs[at], from, split);
      if (head.count > 0n) sum = add(sum, head, ofSequence(rhs, at + 1, split, to));
    }
    return sum;
  };
  return ofSymbol('P0', 0, words.length);
}

/** Sentences of the grammar, and some of them backwards, each with its answers. */
export function solvedSentences() {
  const derived = Array.from({ length: 100 }, () => derive('P0', 3))
    .filter(({ length }) => length >= 4 && length <= 13)
    .slice(0, 14);
  const backwards = derived.slice(0, 8).map((words) => words.toReversed());
  return [...derived, ...backwards].map((words) => ({ sentence: words.join(' '), ...solve(words) }));
}
