import { memoize } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import type { SymbolId } from '../grammar/symbols';
import { type Link, type LinkGraph, loopingGroups } from './loops';
import { nullableSymbols } from './symbol-sets';

/** A links to B if some rule is A -> α B β and α can be empty. */
export const leftCornerGraph = memoize((grammar: Grammar): LinkGraph => {
  const nullable = nullableSymbols(grammar);
  const graph = Array.from({ length: grammar.symbols.size }, (): Link[] => []);
  for (const rule of grammar.rules) {
    for (const to of rule.rhs) {
      if (!grammar.symbols.isTerminal(to)) graph[rule.lhs].push({ rule, to });
      if (!nullable[to]) break;
    }
  }
  return graph;
});

/** The sets of symbols that can each begin with any other, and so with themselves. */
export const leftRecursiveGroups = memoize((grammar: Grammar): SymbolId[][] =>
  loopingGroups(leftCornerGraph(grammar)),
);
