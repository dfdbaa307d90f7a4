import { memoize } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import { ruleTable } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';
import { LinkGraph } from './loops';
import { nullableSymbols } from './symbol-sets';

/** A links to B if some rule is A -> α B β and α can be empty. */
export const leftCornerGraph = memoize((grammar: Grammar): LinkGraph => {
  const nullable = nullableSymbols(grammar);
  const { count, rhs } = ruleTable(grammar);
  const graph = new LinkGraph(grammar);
  for (let rule = 0; rule < count; rule++) {
    for (let at = rhs.first[rule]; at < rhs.first[rule + 1]; at++) {
      graph.link(rule, rhs.values[at]);
      if (!nullable[rhs.values[at]]) break;
    }
  }
  return graph;
});

/** The sets of symbols that can each begin with any other, and so with themselves. */
export const leftRecursiveGroups = memoize((grammar: Grammar): SymbolId[][] =>
  leftCornerGraph(grammar).loopingGroups(),
);
