/** Oracles that work straight from the definition of a derivation and share no code with the product. */

/** The sentences of up to `maxLength` words that a symbol derives, joined by spaces and sorted. */
export function languageOf({ symbols, rules, start }, maxLength, from = start) {
  // Each phrase, with a space before every word, and its length.
  const derived = Array.from(
    { length: symbols.size },
    (_, symbol) => new Map(symbols.isTerminal(symbol) ? [[` ${symbols.name(symbol)}`, 1]] : []),
  );
  for (let grew = true; grew;) {
    grew = false;
    for (const { lhs, rhs } of rules) {
      let phrases = new Map([['', 0]]);
      for (const symbol of rhs) {
        const longer = new Map();
        phrases.forEach((leftLength, left) =>
          derived[symbol].forEach((rightLength, right) => {
            if (leftLength + rightLength <= maxLength) longer.set(left + right, leftLength + rightLength);
          }),
        );
        phrases = longer;
      }
      const known = derived[lhs].size;
      phrases.forEach((length, phrase) => derived[lhs].set(phrase, length));
      grew ||= derived[lhs].size > known;
    }
  }
  return from < 0 ? [] : [...derived[from].keys()].map((phrase) => phrase.slice(1)).sort();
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
