import { memoize } from '../../base/memoize';
import type { TextRange } from '../../base/text';
import type { Grammar } from '../../grammar/grammar';
import { NO_SYMBOL } from '../../grammar/symbols';
import type { Network, NetworkArc } from './network';

/** More than this is not legible in one picture. */
export const ARCS_PER_PART = 40;
/** Of the path that leads to a part's first arc. */
const LEAD_IN = 8;

export interface ShownArc extends Pick<NetworkArc, 'id' | 'kind' | 'from' | 'to'> {
  /** The word, word class or network; '' for JUMP and POP. */
  readonly label: string;
  readonly range?: TextRange;
}

/** As much of a network as one picture holds, which for most is all of it. */
export interface NetworkPart {
  readonly name: string;
  readonly index: number;
  readonly parts: number;
  /** Of the whole network. */
  readonly arcCount: number;
  readonly arcs: readonly ShownArc[];
  /** `partial` if the node has arcs that lie in other parts. */
  readonly nodes: readonly { readonly id: number; readonly partial: boolean }[];
}

const arcInto = memoize(({ arcs }: Network) => new Map(arcs.map((arc) => [arc.to, arc])));

/** POP, which is last, is drawn in every part that reaches it, and so starts no part of its own. */
export function partOf({ arcs }: Network, arc: number): number {
  return Math.floor(Math.max(0, Math.min(arc, arcs.length - 2)) / ARCS_PER_PART);
}

export function networkPart({ symbols, rules }: Grammar, network: Network, wanted: number): NetworkPart {
  const parts = partOf(network, network.arcs.length) + 1;
  const index = Math.max(0, Math.min(wanted, parts - 1));
  const arcs = arcsOfPart(network, index);
  const ids = new Set(arcs.flatMap(({ kind, from, to }) => (kind === 'POP' ? [from] : [from, to])));
  const isPartial = (id: number): boolean =>
    arcs.filter(({ from }) => from === id).length < network.leaving[id].length ||
    (id !== 0 && !arcs.some(({ to }) => to === id));
  return {
    name: network.name,
    index,
    parts,
    arcCount: network.arcs.length,
    arcs: arcs.map(({ symbol, rule, ...arc }) => ({
      ...arc,
      label: symbol === NO_SYMBOL ? '' : symbols.name(symbol),
      range: rule === undefined ? undefined : rules[rule].range,
    })),
    nodes: (ids.size > 0 ? [...ids] : [0]).map((id) => ({ id, partial: isPartial(id) })),
  };
}

function arcsOfPart(network: Network, index: number): NetworkArc[] {
  const pop = network.arcs.at(-1);
  if (!pop) return [];
  const arcs = network.arcs.slice(index * ARCS_PER_PART, Math.min(pop.id, (index + 1) * ARCS_PER_PART));
  for (let added = 0; added < LEAD_IN && arcs[0].from !== 0; added++)
    arcs.unshift(arcInto(network).get(arcs[0].from)!);
  return arcs.some(({ to }) => to === pop.from) ? [...arcs, pop] : arcs;
}
