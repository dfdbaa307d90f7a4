import { loopingComponents } from '../base/components';
import { listOf, listsByKey } from '../base/integer-lists';
import { lazy } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import { ruleTable } from '../grammar/rule-table';
import type { SymbolId, SymbolTable } from '../grammar/symbols';

/** A step from a rule's left side to one symbol of its right side. */
export interface Link {
  readonly rule: number;
  readonly to: SymbolId;
}

/** Some of the steps from a left side to a nonterminal on its right. */
export class LinkGraph {
  /** By link. */
  private readonly from: Int32Array;
  private readonly rules: Int32Array;
  private readonly to: Int32Array;
  private count = 0;
  private readonly symbols: SymbolTable;
  private readonly leftSides: Int32Array;
  private readonly leaving = lazy(() => listsByKey(this.symbols.size, this.from.subarray(0, this.count)));

  constructor(grammar: Grammar, mostLinks = ruleTable(grammar).rhs.values.length) {
    this.symbols = grammar.symbols;
    this.leftSides = ruleTable(grammar).lhs;
    [this.from, this.rules, this.to] = [0, 1, 2].map(() => new Int32Array(mostLinks));
  }

  link(rule: number, to: SymbolId): void {
    if (this.symbols.isTerminal(to)) return;
    this.from[this.count] = this.leftSides[rule];
    this.rules[this.count] = rule;
    this.to[this.count++] = to;
  }

  /** The largest sets of symbols that all lead to each other, and so each to itself. */
  loopingGroups(): SymbolId[][] {
    return loopingComponents(listsByKey(this.symbols.size, this.from.subarray(0, this.count), this.to));
  }

  /** A shortest way from a member of a looping group back to itself, by breadth-first search. */
  shortestLoop(group: readonly SymbolId[], origin: SymbolId): Link[] {
    const unseen = new Set(group);
    const arrivals = new Map<SymbolId, number>();
    const queue = [origin];
    for (let at = 0; unseen.has(origin); at++) {
      for (const link of listOf(this.leaving(), queue[at])) {
        if (!unseen.delete(this.to[link])) continue;
        arrivals.set(this.to[link], link);
        queue.push(this.to[link]);
      }
    }
    const loop = [arrivals.get(origin)!];
    while (this.from[loop.at(-1)!] !== origin) loop.push(arrivals.get(this.from[loop.at(-1)!])!);
    return loop.reverse().map((link) => ({ rule: this.rules[link], to: this.to[link] }));
  }
}
