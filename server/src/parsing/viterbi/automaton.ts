import { NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import type { RuleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';

/** A symbol, or, numbered after the symbols, a part of a rule. */
export type State = number;

/**
 * The rules of two or more symbols as an automaton. A move takes a symbol and arrives at a target: at the rule's
 * left side, in the end. A step says that a state may make a move. These rules
 *
 *     NP → Det Adj N      NP → Det Adj Adj N      NP → Num Adj N      have these paths
 *
 *     Det ─Adj→ [Det Adj] ─N→ NP        [Det Adj] ─Adj→ [NP/N] ─N→ NP        Num ─Adj→ [NP/N] ─N→ NP
 *
 * Rules share their beginnings, as in a trie, until one is left. That step names the rule and takes its weight.
 * From there it shares its end with the other rules of its left side, so of all those that need the same symbols
 * only the best goes on. The order of the steps decides between trees of equal weight.
 */
export class Automaton {
  stateCount: number;
  /** `rule` is NONE but for the one step that names it. */
  readonly steps = { from: [] as State[], move: [] as number[], rule: [] as number[] };
  readonly moves = { target: [] as State[], symbol: [] as SymbolId[] };
  private readonly moveOf: PairMap;
  private readonly statesBefore: State[] = [];

  constructor(table: RuleTable) {
    const { symbolCount, lhs, rhs } = table;
    const { longRules, beginnings, prefixes } = trieOf(table);
    const isShared = (state: State): boolean => state < symbolCount || prefixes[state - symbolCount].uses > 1;
    this.stateCount = symbolCount + prefixes.length;
    this.moveOf = new PairMap(longRules.length);
    prefixes.forEach(({ before, last, uses }, at) => {
      if (uses > 1) this.addStep(before, this.moveTo(symbolCount + at, last), NONE);
    });
    for (const rule of longRules) {
      let at = rhs.first[rule + 1] - 1;
      let move = this.moveTo(lhs[rule], rhs.values[at]);
      while (!isShared(beginnings[--at])) move = this.moveTo(this.stateBefore(move), rhs.values[at]);
      this.addStep(beginnings[at], move, rule);
    }
  }

  private addStep(from: State, move: number, rule: number): void {
    this.steps.from.push(from);
    this.steps.move.push(move);
    this.steps.rule.push(rule);
  }

  private moveTo(target: State, symbol: SymbolId): number {
    const known = this.moveOf.get(target, symbol);
    if (known !== NONE) return known;
    const move = this.moves.target.push(target) - 1;
    this.moves.symbol.push(symbol);
    this.statesBefore.push(NONE);
    this.moveOf.add(target, symbol, move);
    return move;
  }

  /** The state, such as [NP/N], whose only step makes this move. */
  private stateBefore(move: number): State {
    if (this.statesBefore[move] === NONE)
      this.addStep((this.statesBefore[move] = this.stateCount++), move, NONE);
    return this.statesBefore[move];
  }
}

interface Trie {
  readonly longRules: number[];
  /** For each symbol on the right of a long rule: the state of the right side up to and with it. */
  readonly beginnings: Int32Array;
  /** The states after the symbols. `uses` counts the rules that go on from there. */
  readonly prefixes: { readonly before: State; readonly last: SymbolId; uses: number }[];
}

function trieOf({ symbolCount, count, rhs: { first, values } }: RuleTable): Trie {
  const trie: Trie = { longRules: [], beginnings: values.slice(), prefixes: [] };
  const { longRules, beginnings, prefixes } = trie;
  const prefixOf = new PairMap(values.length - count);
  for (let rule = 0; rule < count; rule++) {
    const end = first[rule + 1];
    if (end - first[rule] > 1) longRules.push(rule);
    for (let at = first[rule] + 1; at < end; at++) {
      const before = beginnings[at - 1];
      const last = values[at];
      let prefix = prefixOf.get(before, last);
      if (prefix === NONE)
        prefixOf.add(before, last, (prefix = prefixes.push({ before, last, uses: 0 }) - 1));
      if (at < end - 1) prefixes[prefix].uses++;
      beginnings[at] = symbolCount + prefix;
    }
  }
  return trie;
}
