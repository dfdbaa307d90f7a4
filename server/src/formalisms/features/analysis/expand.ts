import { reachableFrom } from '../../../analysis/symbol-sets';
import type { Control } from '../../../base/control';
import { append } from '../../../base/lists';
import { getOrAdd } from '../../../base/memoize';
import type { Grammar, Rule } from '../../../grammar/grammar';
import type { SymbolId } from '../../../grammar/symbols';
import type { Expander } from '../../../sentences/expansion';
import { Automaton, type Category, type State } from '../model/automaton';
import { type FeatureGrammar, goalFor, meetsGoal } from '../model/feature-grammar';
import { findInstances, type Instances, type Way } from './instances';

/** What the phrases of one symbol are built from. Everything in it is of use to some phrase. */
export interface Expansion extends Pick<Instances, 'ways' | 'isComplete'> {
  /** The categories of the symbol itself. */
  readonly goals: readonly Category[];
  /** For each category but the words, the states that make it, with the rule. */
  readonly makers: ReadonlyMap<Category, readonly { readonly state: State; readonly rule: number }[]>;
}

/** Gives the expansion of a symbol that is right for phrases of up to any number of words. Throws Refusal. */
export function expander(
  grammar: FeatureGrammar,
  symbol: SymbolId,
  control: Control,
): (maxWords: number) => Expansion {
  const reached = reachableFrom(grammar, [symbol]);
  const automaton = new Automaton(grammar, { uses: ({ lhs }) => reached[lhs] === 1 });
  const goal = goalFor(grammar, symbol === grammar.start ? undefined : grammar.symbols.name(symbol));
  return (maxWords) => {
    const instances = findInstances(automaton, grammar.symbols, maxWords, control);
    const goals = (instances.categories.get(symbol) ?? []).filter(
      ({ structure }) => !structure || meetsGoal(goal, structure),
    );
    return trim(instances, goals);
  };
}

export function plainExpander(grammar: FeatureGrammar, symbol: SymbolId, control: Control): Expander {
  const expand = expander(grammar, symbol, control);
  return (maxWords) => {
    const expansion = expand(maxWords);
    return { plain: () => grammarOf(expansion, grammar), isComplete: expansion.isComplete };
  };
}

function trim({ ways: allWays, isComplete }: Instances, goals: readonly Category[]): Expansion {
  const allMakers = new Map<Category, { state: State; rule: number }[]>();
  for (const state of allWays.keys()) {
    for (const { category, rules } of state.results) append(allMakers, category, { state, rule: rules[0] });
  }
  const makers = new Map<Category, { state: State; rule: number }[]>();
  const ways = new Map<State, readonly Way[]>();
  const used = new Set<State | Category>(goals);
  for (const what of used) {
    if (!('symbol' in what)) {
      ways.set(what, allWays.get(what)!);
      for (const { from, by } of allWays.get(what)!) used.add(from).add(by);
    } else if (what.structure) {
      makers.set(what, allMakers.get(what)!);
      for (const { state } of allMakers.get(what)!) used.add(state);
    }
  }
  return { goals, makers, ways, isComplete };
}

/** A plain grammar with the same phrases, and a nameless nonterminal for each category and each state. */
function grammarOf({ goals, makers, ways }: Expansion, { symbols: original }: Grammar): Grammar {
  const symbols = original.clone();
  const numbers = new Map<State | Category, SymbolId>();
  const fresh = (): SymbolId => symbols.nonterminal(` ${symbols.size}`);
  const symbolOf = (what: State | Category): SymbolId =>
    'symbol' in what && !what.structure ? what.symbol : getOrAdd(numbers, what, fresh);
  const rules: Rule[] = [];
  const add = (lhs: SymbolId, parts: (State | Category)[]): number =>
    rules.push({ lhs, rhs: parts.map(symbolOf), weight: 1, range: { start: 0, end: 0 } });
  const start = fresh();
  for (const goal of goals) add(start, [goal]);
  for (const [category, states] of makers) for (const { state } of states) add(symbolOf(category), [state]);
  for (const [state, into] of ways) {
    if (into.length === 0) add(symbolOf(state), []);
    for (const { from, by } of into) add(symbolOf(state), [from, by]);
  }
  return { symbols, rules, start, weighted: false };
}
