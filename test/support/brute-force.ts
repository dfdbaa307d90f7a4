/** Oracles that work straight from the definition of a derivation and share no code with the product. */

/** The sentences of up to `maxLength` words that a symbol derives, joined by spaces and sorted. */
export function languageOf({ symbols, rules, start }, maxLength, from = start) {
  const derived = Array.from({ length: symbols.size }, (_, symbol) =>
    symbols.isTerminal(symbol) ? new Map([[symbols.name(symbol), [symbols.name(symbol)]]]) : new Map(),
  );
  for (let grew = true; grew;) {
    grew = false;
    for (const { lhs, rhs } of rules) {
      let phrases = [[]];
      for (const symbol of rhs) {
        const longer = phrases.flatMap((left) =>
          [...derived[symbol].values()].map((right) => [...left, ...right]),
        );
        const short = longer.filter((phrase) => phrase.length <= maxLength);
        phrases = [...new Map(short.map((phrase) => [phrase.join(' '), phrase])).values()];
      }
      for (const phrase of phrases) {
        grew ||= !derived[lhs].has(phrase.join(' '));
        derived[lhs].set(phrase.join(' '), phrase);
      }
    }
  }
  return from < 0 ? [] : [...derived[from].keys()].sort();
}

/** The sum of the probabilities of a sentence's trees, by adding ever taller trees until it settles. */
export function sentenceProbability({ symbols, rules, start }, words) {
  const posts = words.length + 1;
  const slot = (symbol, from, to) => (symbol * posts + from) * posts + to;
  let inside = new Float64Array(symbols.size * posts * posts);
  const sequence = (rhs, at, from, to) => {
    if (at === rhs.length) return from === to ? 1 : 0;
    if (symbols.isTerminal(rhs[at])) {
      return from < to && words[from] === symbols.name(rhs[at]) ? sequence(rhs, at + 1, from + 1, to) : 0;
    }
    let sum = 0;
    for (let split = from; split <= to; split++) {
      const first = inside[slot(rhs[at], from, split)];
      if (first > 0) sum += first * sequence(rhs, at + 1, split, to);
    }
    return sum;
  };
  for (let height = 0; height < 10_000; height++) {
    const taller = new Float64Array(inside.length);
    for (const { lhs, rhs, weight } of rules) {
      for (let from = 0; from < posts; from++) {
        for (let to = from; to < posts; to++)
          taller[slot(lhs, from, to)] += weight * sequence(rhs, 0, from, to);
      }
    }
    if (taller.every((value, at) => value - inside[at] <= 1e-14 * value))
      return taller[slot(start, 0, words.length)];
    inside = taller;
  }
  throw new Error('The sum over trees does not settle.');
}
