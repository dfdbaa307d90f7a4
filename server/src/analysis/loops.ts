import { loopingComponents } from '../base/components';
import { listOf, type Lists, listsByKey } from '../base/integer-lists';
import type { Grammar } from '../grammar/grammar';
import { ruleTable } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';

/** A step from a rule's left side to one symbol of its right side. */
export interface Link {
  readonly rule: number;
  readonly to: SymbolId;
}

/** Some of the steps from a left side to a nonterminal on its right. */
export class LinkGraph {
  private readonly from: SymbolId[] = [];
  private readonly rules: number[] = [];
  private readonly to: SymbolId[] = [];
  private readonly leftSides: Int32Array;
  private leaving?: Lists;

  constructor(private readonly grammar: Grammar) {
    this.leftSides = ruleTable(grammar).lhs;
  }

  link(rule: number, to: SymbolId): void {
    if (this.grammar.symbols.isTerminal(to)) return;
    this.from.push(this.leftSides[rule]);
    this.rules.push(rule);
    this.to.push(to);
  }

  /** The largest sets of symbols that all lead to each other, and so each to itself. */
  loopingGroups(): SymbolId[][] {
    return loopingComponents(listsByKey(this.grammar.symbols.size, this.from, this.to));
  }

  /** A shortest way from a member of a looping group back to itself, by breadth-first search. */
  shortestLoop(group: readonly SymbolId[], origin: SymbolId): Link[] {
    const leaving = (this.leaving ??= listsByKey(this.grammar.symbols.size, this.from));
    const unseen = new Set(group);
    const arrivals = new Map<SymbolId, number>();
    const queue = [origin];
    for (let at = 0; unseen.has(origin); at++) {
      for (const link of listOf(leaving, queue[at])) {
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
