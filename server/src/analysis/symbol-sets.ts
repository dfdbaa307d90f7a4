import { memoize } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import { ruleTable } from '../grammar/rule-table';
import { NO_SYMBOL, type SymbolId } from '../grammar/symbols';

/** 1 at the index of each symbol in the set. */
export type SymbolSet = Uint8Array;

/** The symbols that derive the empty string. */
export const nullableSymbols = memoize((grammar: Grammar): SymbolSet => closeUpwards(grammar, []));

/** The symbols that derive some string of terminals, terminals included. */
export const productiveSymbols = memoize((grammar: Grammar): SymbolSet => {
  const { symbols } = grammar;
  return closeUpwards(
    grammar,
    symbols.filter((symbol) => symbols.isTerminal(symbol)),
  );
});

/** The symbols that appear in some derivation from the start symbol. */
export const reachableSymbols = memoize((grammar: Grammar): SymbolSet =>
  reachableFrom(grammar, grammar.start === NO_SYMBOL ? [] : [grammar.start]),
);

export function reachableFrom(grammar: Grammar, roots: readonly SymbolId[]): SymbolSet {
  const { byLeftSide, rhs } = ruleTable(grammar);
  const rules = byLeftSide();
  const reached = new GrowingSet(grammar.symbols.size, roots);
  for (let next = 0; next < reached.size; next++) {
    const symbol = reached.inOrder[next];
    for (let at = rules.first[symbol]; at < rules.first[symbol + 1]; at++) {
      const rule = rules.values[at];
      for (let place = rhs.first[rule]; place < rhs.first[rule + 1]; place++) reached.add(rhs.values[place]);
    }
  }
  return reached.flags;
}

/**
 * The least set that holds the seeds, and the left side of every rule whose right side lies within it.
 * Each rule counts its symbols as they join, which makes this linear (Dowling and Gallier, 1984).
 */
function closeUpwards(grammar: Grammar, seeds: readonly SymbolId[]): SymbolSet {
  const table = ruleTable(grammar);
  const members = new GrowingSet(grammar.symbols.size, seeds);
  for (const rule of emptyRules(grammar)) members.add(table.lhs[rule]);
  if (members.size === 0) return members.flags;
  const uses = table.byRightSide();
  const joined = new Int32Array(table.count);
  for (let next = 0; next < members.size; next++) {
    const symbol = members.inOrder[next];
    for (let at = uses.first[symbol]; at < uses.first[symbol + 1]; at++) {
      const rule = uses.values[at];
      if (++joined[rule] === table.lengthOf(rule)) members.add(table.lhs[rule]);
    }
  }
  return members.flags;
}

export const emptyRules = memoize((grammar: Grammar): number[] => {
  const table = ruleTable(grammar);
  const found: number[] = [];
  for (let rule = 0; rule < table.count; rule++) if (table.lengthOf(rule) === 0) found.push(rule);
  return found;
});

class GrowingSet {
  readonly flags: SymbolSet;
  readonly inOrder: Int32Array;
  size = 0;

  constructor(symbolCount: number, seeds: readonly SymbolId[]) {
    [this.flags, this.inOrder] = [new Uint8Array(symbolCount), new Int32Array(symbolCount)];
    for (const seed of seeds) this.add(seed);
  }

  add(symbol: SymbolId): void {
    if (this.flags[symbol] === 0) this.inOrder[this.size++] = symbol;
    this.flags[symbol] = 1;
  }
}
