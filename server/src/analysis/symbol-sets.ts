import { memoize } from '../base/memoize';
import { type Grammar, rulesByLeftSide, rulesByRightSide } from '../grammar/grammar';
import { NO_SYMBOL, type SymbolId } from '../grammar/symbols';

/** 1 at the index of each symbol in the set. */
export type SymbolSet = Uint8Array;

/** The symbols that derive the empty string. */
export const nullableSymbols = memoize((grammar: Grammar): SymbolSet => closeUpwards(grammar, []));

/** The symbols that derive some string of terminals, terminals included. */
export const productiveSymbols = memoize((grammar: Grammar): SymbolSet => {
  const { symbols } = grammar;
  const terminals: SymbolId[] = [];
  for (let symbol = 0; symbol < symbols.size; symbol++)
    if (symbols.isTerminal(symbol)) terminals.push(symbol);
  return closeUpwards(grammar, terminals);
});

/** The symbols that appear in some derivation from the start symbol. */
export const reachableSymbols = memoize((grammar: Grammar): SymbolSet =>
  reachableFrom(grammar, grammar.start === NO_SYMBOL ? [] : [grammar.start]),
);

export function reachableFrom(grammar: Grammar, roots: readonly SymbolId[]): SymbolSet {
  const rulesOf = rulesByLeftSide(grammar);
  const reached = new Uint8Array(grammar.symbols.size);
  const queue = [...roots];
  for (const root of roots) reached[root] = 1;
  for (const symbol of queue) {
    for (const rule of rulesOf[symbol]) {
      for (const child of grammar.rules[rule].rhs) {
        if (!reached[child]) queue.push(child);
        reached[child] = 1;
      }
    }
  }
  return reached;
}

/**
 * The least set that holds the seeds, and the left side of every rule whose right side lies within it.
 * Each rule counts down its missing symbols, which makes this linear (Dowling and Gallier, 1984).
 */
function closeUpwards(grammar: Grammar, seeds: readonly SymbolId[]): SymbolSet {
  const { rules } = grammar;
  const members = new Uint8Array(grammar.symbols.size);
  const missing = new Int32Array(rules.length);
  const queue: SymbolId[] = [];
  const admit = (symbol: SymbolId): void => {
    if (!members[symbol]) queue.push(symbol);
    members[symbol] = 1;
  };
  seeds.forEach(admit);
  rules.forEach(({ lhs, rhs }, at) => {
    missing[at] = rhs.length;
    if (rhs.length === 0) admit(lhs);
  });
  if (queue.length === 0) return members;
  const uses = rulesByRightSide(grammar);
  for (const symbol of queue) {
    for (const rule of uses[symbol]) if (--missing[rule] === 0) admit(rules[rule].lhs);
  }
  return members;
}
