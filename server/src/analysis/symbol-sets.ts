import { listOf, listsByKey } from '../base/integer-lists';
import { memoize } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import { ruleTable } from '../grammar/rule-table';
import { NO_SYMBOL, type SymbolId } from '../grammar/symbols';

/** 1 at the index of each symbol in the set. */
export type SymbolSet = Uint8Array;

/** The symbols that derive the empty string. */
export const nullableSymbols = memoize((grammar: Grammar): SymbolSet =>
  emptyRules(grammar).length === 0 ? new Uint8Array(grammar.symbols.size) : closeUpwards(grammar, []),
);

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
 * The least set that holds the seeds, and the left side of every rule whose right side lies within it. Two sweeps
 * over the rules find most of it. After them each rule that is left counts down its missing symbols, which makes
 * this linear (Dowling and Gallier, 1984).
 */
function closeUpwards(grammar: Grammar, seeds: readonly SymbolId[]): SymbolSet {
  const { count, lhs, rhs } = ruleTable(grammar);
  const { first, values } = rhs;
  const members = new GrowingSet(grammar.symbols.size, seeds);
  const { flags } = members;
  const tryRule = (rule: number): void => {
    let at = first[rule];
    while (at < first[rule + 1] && flags[values[at]] === 1) at++;
    if (at === first[rule + 1]) members.add(lhs[rule]);
  };
  for (let rule = count - 1; rule >= 0; rule--) if (flags[lhs[rule]] === 0) tryRule(rule);
  for (let rule = 0; rule < count; rule++) if (flags[lhs[rule]] === 0) tryRule(rule);

  const missing = new Int32Array(count);
  const [awaited, waiting]: number[][] = [[], []];
  const swept = members.size;
  const ready: SymbolId[] = [];
  for (let rule = 0; rule < count; rule++) {
    if (flags[lhs[rule]] === 1) continue;
    for (let at = first[rule]; at < first[rule + 1]; at++) {
      if (flags[values[at]] === 1) continue;
      awaited.push(values[at]);
      waiting.push(rule);
      missing[rule]++;
    }
    if (missing[rule] === 0) ready.push(lhs[rule]);
  }
  for (const symbol of ready) members.add(symbol);
  const uses = listsByKey(flags.length, awaited, waiting);
  for (let next = swept; next < members.size; next++) {
    for (const rule of listOf(uses, members.inOrder[next])) if (--missing[rule] === 0) members.add(lhs[rule]);
  }
  return flags;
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
