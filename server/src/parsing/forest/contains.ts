import type { Control } from '../../base/control';
import { type Tree, walkTree } from '../../grammar/tree';
import { type Edge, type Forest, NO_NODE, type NodeId } from './forest';
import { relax, sweep } from './order';

/** A stretch of the tree as it is written, from one place between its brackets and words to another. */
type Stretch = readonly [from: number, to: number];

/**
 * Whether the forest has a tree of this shape over its words, in one pass and without listing trees: each node
 * gets the stretches of the written tree that it can spell. `labelOf` is undefined for a hidden constituent.
 */
export function containsTree(
  forest: Forest,
  tree: Tree,
  labelOf: (node: NodeId) => string | undefined,
  control: Control,
): boolean {
  const { opens, closes, placesAt } = spell(tree);
  const stretches = new Map<NodeId, Stretch[]>();
  const spelt = (node: NodeId, { left, right }: Edge): Stretch[] => {
    const places = placesAt[forest.start(node)] ?? [];
    if (forest.kind(node) === 'word') return places.slice(-1).map((place) => [place, place + 1]);
    let inner =
      left === NO_NODE ? places.map((place): Stretch => [place, place]) : (stretches.get(left) ?? []);
    if (right !== NO_NODE) {
      const rights = stretches.get(right) ?? [];
      inner = inner.flatMap(([from, middle]) =>
        rights.filter(([start]) => start === middle).map(([, to]): Stretch => [from, to]),
      );
    }
    const label = inner.length > 0 && forest.kind(node) === 'constituent' ? labelOf(node) : undefined;
    if (label === undefined) return inner;
    return inner
      .filter(([from, to]) => opens.get(from - 1) === label && closes.get(from - 1) === to)
      .map(([from, to]) => [from - 1, to + 1]);
  };
  const extend = (node: NodeId, edge: Edge): boolean => {
    if (edge.left !== NO_NODE && !stretches.has(edge.left)) return false;
    const known = stretches.get(node) ?? [];
    const added = spelt(node, edge).filter(([from, to]) => !known.some(([a, b]) => a === from && b === to));
    if (added.length > 0) stretches.set(node, known.concat(added));
    return added.length > 0;
  };
  sweep(forest, 'up', control, {
    node(node, edges) {
      for (let at = 0; at < edges.length; at++) extend(node, edges.at(at));
    },
    cycle: (cycle) => relax(cycle, control, (node, _, edge) => extend(node, edge)),
  });
  return stretches.get(forest.root)?.some(([from, to]) => from === 0 && to === closes.get(0)! + 1) ?? false;
}

/** By the place before an opening bracket: its label, and where it closes. By fencepost: the places there. */
function spell(tree: Tree): {
  opens: Map<number, string>;
  closes: Map<number, number>;
  placesAt: number[][];
} {
  const opens = new Map<number, string>();
  const closes = new Map<number, number>();
  const placesAt = [[0]];
  const open: number[] = [];
  let place = 0;
  walkTree(
    tree,
    ({ label, isWord }) => {
      if (isWord) placesAt.push([]);
      else {
        opens.set(place, label);
        open.push(place);
      }
      placesAt[placesAt.length - 1].push(++place);
    },
    ({ isWord }) => {
      if (isWord) return;
      closes.set(open.pop()!, place);
      placesAt[placesAt.length - 1].push(++place);
    },
  );
  return { opens, closes, placesAt };
}
