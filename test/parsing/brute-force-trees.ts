/** Trees straight from the definition of a derivation. Shares no code with the parser. */

/** The trees of a sentence with at most `budget` rule nodes, as { text, rules, probability }. */
export function treesUpTo({ symbols, rules, start }, words, budget) {
  const known = new Map();
  const treesOf = (symbol, from, to, size) => {
    const name = symbols.name(symbol);
    if (symbols.isTerminal(symbol)) {
      const matches = size === 0 && to === from + 1 && words[from] === name;
      return matches ? [{ text: name, rules: [], probability: 1 }] : [];
    }
    if (size === 0) return [];
    const key = `${symbol} ${from} ${to} ${size}`;
    const byRule = ({ lhs, rhs, weight }, rule) =>
      (lhs === symbol ? sequences(rhs, from, to, size - 1) : []).map((children) => ({
        text: `(${[name, ...children.map((child) => child.text)].join(' ')})`,
        rules: [rule, ...children.flatMap((child) => child.rules)],
        probability: children.reduce((product, child) => product * child.probability, weight),
      }));
    if (!known.has(key)) known.set(key, rules.flatMap(byRule));
    return known.get(key);
  };
  const sequences = ([first, ...rest], from, to, size) => {
    if (first === undefined) return from === to && size === 0 ? [[]] : [];
    const found = [];
    for (let split = from; split <= to; split++) {
      for (let used = 0; used <= size; used++) {
        const heads = treesOf(first, from, split, used);
        const tails = heads.length > 0 ? sequences(rest, split, to, size - used) : [];
        for (const head of heads) for (const tail of tails) found.push([head, ...tail]);
      }
    }
    return found;
  };
  return Array.from({ length: budget + 1 }, (_, size) => treesOf(start, 0, words.length, size)).flat();
}

/**
 * Counts ever taller trees, a level a round, up to a ceiling. In a finite set of trees no path has a symbol twice
 * over one span, which bounds their height; a count that still grows in as many rounds again is infinite.
 */
export function countByHeight({ symbols, rules, start }, words) {
  const CEILING = 1e15;
  const posts = words.length + 1;
  const slot = (symbol, from, to) => (symbol * posts + from) * posts + to;
  let counts = new Float64Array(symbols.size * posts * posts);
  const ways = (rhs, at, from, to) => {
    if (at === rhs.length) return from === to ? 1 : 0;
    if (symbols.isTerminal(rhs[at])) {
      return from < to && words[from] === symbols.name(rhs[at]) ? ways(rhs, at + 1, from + 1, to) : 0;
    }
    let sum = 0;
    for (let split = from; split <= to; split++) {
      const first = counts[slot(rhs[at], from, split)];
      if (first > 0) sum += first * ways(rhs, at + 1, split, to);
    }
    return sum;
  };
  const grow = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      const taller = new Float64Array(counts.length);
      for (const { lhs, rhs } of rules) {
        for (let from = 0; from < posts; from++) {
          for (let to = from; to < posts; to++) taller[slot(lhs, from, to)] += ways(rhs, 0, from, to);
        }
      }
      if (taller.every((count, at) => count === counts[at])) break;
      counts = taller.map((count) => Math.min(count, CEILING));
    }
    return counts[slot(start, 0, words.length)];
  };
  const height = [...symbols.nonterminalNames()].length * posts;
  const count = grow(height);
  return count === CEILING || grow(2 * height) > count ? 'infinite' : BigInt(count);
}
