import { getOrAdd, memoize } from '../../base/memoize';
import { requirePlain } from '../../grammar/formalism';
import { type Grammar, rulesByLeftSide } from '../../grammar/grammar';
import { isPartOfSpeech } from '../../grammar/parts-of-speech';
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

/** A beginning that alternatives share. The key NO_SYMBOL marks the end of one. */
interface Prefix {
  readonly symbol: SymbolId;
  readonly rule: number;
  next?: Map<SymbolId, Prefix>;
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

function build(grammar: Grammar, symbol: SymbolId): Network {
  const { root, inner } = mergeBeginnings(grammar, symbol);
  const arcs: NetworkArc[] = [];
  const leaving: NetworkArc[][] = [[]];
  const add = (arc: Omit<NetworkArc, 'id'>): void => {
    arcs.push({ id: arcs.length, ...arc });
    leaving[arc.from].push(arcs[arcs.length - 1]);
  };
  const last = inner + 1;
  const pending: [from: number, Prefix][] = [];
  const visit = (node: number, { next }: Prefix): void => {
    for (const prefix of [...(next?.values() ?? [])].reverse()) pending.push([node, prefix]);
  };
  visit(0, root);
  while (pending.length > 0) {
    const [from, prefix] = pending.pop()!;
    const to = goesOn(prefix) ? leaving.push([]) - 1 : last;
    add({ kind: kindOf(grammar, prefix.symbol), symbol: prefix.symbol, from, to, rule: prefix.rule });
    if (to !== last) visit(to, prefix);
  }
  if (arcs.length > 0) add({ kind: 'POP', symbol: NO_SYMBOL, from: leaving.push([]) - 1, to: OUTSIDE });
  return { symbol, name: grammar.symbols.name(symbol), arcs, leaving };
}

/** `inner` counts the beginnings that some alternative goes beyond. */
function mergeBeginnings(grammar: Grammar, lhs: SymbolId): { root: Prefix; inner: number } {
  const root: Prefix = { symbol: lhs, rule: 0 };
  const inner = new Set([root]);
  for (const rule of rulesByLeftSide(grammar)[lhs]) {
    let prefix = root;
    for (const symbol of [...grammar.rules[rule].rhs, NO_SYMBOL]) {
      if (symbol !== NO_SYMBOL) inner.add(prefix);
      prefix = getOrAdd((prefix.next ??= new Map<SymbolId, Prefix>()), symbol, () => ({ symbol, rule }));
    }
  }
  return { root, inner: inner.size - 1 };
}

function goesOn({ next }: Prefix): boolean {
  return next !== undefined && next.size > Number(next.has(NO_SYMBOL));
}

function kindOf(grammar: Grammar, symbol: SymbolId): ArcKind {
  if (symbol === NO_SYMBOL) return 'JUMP';
  if (grammar.symbols.isTerminal(symbol)) return 'WRD';
  return isPartOfSpeech(grammar, symbol) ? 'CAT' : 'PUSH';
}
