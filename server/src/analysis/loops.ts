import { stronglyConnectedComponents } from '../base/components';
import type { Rule } from '../grammar/grammar';
import type { SymbolId } from '../grammar/symbols';

/** A step from a rule's left side to one symbol of its right side. */
export interface Link {
  readonly rule: Rule;
  readonly to: SymbolId;
}

/** For each symbol, the links that leave it. */
export type LinkGraph = readonly (readonly Link[])[];

/** The largest sets of symbols that all lead to each other, and so each to itself. */
export function loopingGroups(graph: LinkGraph): SymbolId[][] {
  const components = stronglyConnectedComponents(graph.length, (from) => graph[from].map(({ to }) => to));
  return components.filter(
    (members) => members.length > 1 || graph[members[0]].some(({ to }) => to === members[0]),
  );
}

/** A shortest way from a member of a looping group back to itself, by breadth-first search. */
export function shortestLoop(graph: LinkGraph, group: readonly SymbolId[], origin: SymbolId): Link[] {
  const unseen = new Set(group);
  const arrivals = new Map<SymbolId, Link>();
  const queue = [origin];
  for (let at = 0; unseen.has(origin); at++) {
    for (const link of graph[queue[at]]) {
      if (!unseen.delete(link.to)) continue;
      arrivals.set(link.to, link);
      queue.push(link.to);
    }
  }
  const loop = [arrivals.get(origin)!];
  while (loop.at(-1)!.rule.lhs !== origin) loop.push(arrivals.get(loop.at(-1)!.rule.lhs)!);
  return loop.reverse();
}
