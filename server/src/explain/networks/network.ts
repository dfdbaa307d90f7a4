import { append } from '../../base/lists';
import { getOrAdd, memoize } from '../../base/memoize';
import { requirePlain } from '../../grammar/formalism';
import type { Grammar } from '../../grammar/grammar';
import { isPartOfSpeech } from '../../grammar/parts-of-speech';
import { ruleTable } from '../../grammar/rule-table';
import { NO_SYMBOL, type SymbolId } from '../../grammar/symbols';

type ArcKind = 'CAT' | 'WRD' | 'PUSH' | 'JUMP' | 'POP';

/** Where a POP arc leads. */
const OUTSIDE = -1;

export interface NetworkArc {
  /** Its place in the network's list. */
  readonly id: number;
  readonly kind: ArcKind;
  /** NO_SYMBOL for JUMP and POP. */
  readonly symbol: SymbolId;
  readonly from: number;
  readonly to: number;
  /** The first rule that goes along it. POP has none. */
  readonly rule?: number;
}

/**
 * A nonterminal's recursive transition network (Woods, 1970). The paths from node 0 to the last node, which
 * alone has a POP arc, are exactly its alternatives. But for that last node, it is a tree.
 */
export interface Network {
  readonly symbol: SymbolId;
  readonly name: string;
  /** Depth first, so that the arcs of an alternative stand together. */
  readonly arcs: readonly NetworkArc[];
  /** By node, in the order of the rules. */
  readonly leaving: readonly (readonly NetworkArc[])[];
}

const built = memoize((grammar: Grammar) => {
  requirePlain(grammar);
  return new Map<SymbolId, Network>();
});

export function networkOf(grammar: Grammar, symbol: SymbolId): Network {
  return getOrAdd(built(grammar), symbol, () => build(grammar, symbol));
}

/** NP for the first node of NP's network, and then NP/1, NP/2… */
export function nodeName({ name }: Network, node: number): string {
  return node === 0 ? name : `${name}/${node}`;
}

/** Alternatives share their arcs for as long as they begin alike. One that ends before the others takes a JUMP. */
function build(grammar: Grammar, symbol: SymbolId): Network {
  const table = ruleTable(grammar);
  const pending: { from: number; depth: number; next: SymbolId; rules: number[] }[] = [];
  const branchOut = (from: number, depth: number, sharing: Iterable<number>): void => {
    const byNext = new Map<SymbolId, number[]>();
    for (const rule of sharing) append(byNext, table.rightSideOf(rule)[depth] ?? NO_SYMBOL, rule);
    for (const [next, rules] of [...byNext].reverse()) pending.push({ from, depth: depth + 1, next, rules });
  };
  // An arc with no `to` leads to the last node, whose number is known only at the end.
  const found: (Omit<NetworkArc, 'id' | 'to'> & { to?: number })[] = [];
  let nodes = 1;
  branchOut(0, 0, table.rulesOf(symbol));
  while (pending.length > 0) {
    const { from, depth, next, rules } = pending.pop()!;
    const to = rules.some((rule) => table.lengthOf(rule) > depth) ? nodes++ : undefined;
    found.push({ kind: kindOf(grammar, next), symbol: next, from, to, rule: rules[0] });
    if (to !== undefined) branchOut(to, depth, rules);
  }
  const last = nodes;
  if (found.length > 0) found.push({ kind: 'POP', symbol: NO_SYMBOL, from: nodes++, to: OUTSIDE });
  const arcs = found.map((arc, id) => ({ id, ...arc, to: arc.to ?? last }));
  const leaving = Array.from({ length: nodes }, (): NetworkArc[] => []);
  for (const arc of arcs) leaving[arc.from].push(arc);
  return { symbol, name: grammar.symbols.name(symbol), arcs, leaving };
}

function kindOf(grammar: Grammar, symbol: SymbolId): ArcKind {
  if (symbol === NO_SYMBOL) return 'JUMP';
  if (grammar.symbols.isTerminal(symbol)) return 'WRD';
  return isPartOfSpeech(grammar, symbol) ? 'CAT' : 'PUSH';
}
