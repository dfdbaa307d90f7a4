import { nullableSymbols, productiveSymbols } from '../../analysis/symbol-sets';
import { listOf } from '../../base/integer-lists';
import { NO_SYMBOL, type SymbolId } from '../../grammar/symbols';
import type { EarleyChart } from './chart';

/** What some sentence of the grammar has next, after the words up to a fencepost. */
export interface Expected {
  /** The symbols that the rules under way wait for; at the first fencepost, the goal. */
  readonly awaited: readonly SymbolId[];
  /** Those, and every symbol that can begin one of them, terminals included. */
  readonly all: readonly SymbolId[];
  /** The words so far are a whole sentence. */
  readonly canEnd: boolean;
}

/** The chart must not be blind, since that one has states which lead to no sentence. */
export function expectedAt(chart: EarleyChart, post: number): Expected {
  const { goal, states, found, dotted } = chart;
  const { grammar, rules } = dotted;
  if (goal === NO_SYMBOL) return { awaited: [], all: [], canEnd: false };
  const symbols = new Set(post === 0 && productiveSymbols(grammar)[goal] ? [goal] : []);
  for (let state = firstStateAt(chart, post); state < states.size && states.end(state) === post; state++) {
    if (states.start(state) < post && chart.awaited(state) !== NO_SYMBOL) symbols.add(chart.awaited(state));
  }
  const awaited = [...symbols];
  const nullable = nullableSymbols(grammar);
  for (const symbol of symbols) {
    for (const rule of listOf(rules.byLeftSide(), symbol)) {
      if (!dotted.productive[rule]) continue;
      for (const corner of listOf(rules.rhs, rule)) {
        symbols.add(corner);
        if (!nullable[corner]) break;
      }
    }
  }
  return { awaited, all: [...symbols], canEnd: found.find(goal, 0, post) >= 0 };
}

function firstStateAt({ states }: EarleyChart, post: number): number {
  let [low, high] = [0, states.size];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (states.end(middle) < post) low = middle + 1;
    else high = middle;
  }
  return low;
}
