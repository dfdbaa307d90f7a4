import { type Control, UNWATCHED } from '../../base/control';
import { type Tree, wordTree } from '../../grammar/tree';
import { bestEdges } from './best';
import { EdgeList, type Forest, NO_NODE, type NodeId, viewOf } from './forest';
import { depthFirst } from './order';
import { type Choice, unfold } from './unfold';

/** A constituent; or, with NO_NODE, the text between two neighbouring fenceposts, which none covers. */
export interface CoverPiece {
  readonly start: number;
  readonly end: number;
  readonly node: NodeId;
}

/**
 * The fewest constituents that lie end to end over the fenceposts 0 to `length`, among the covers that leave
 * the least text bare. The forest should hold every constituent found. It is a shortest path:
 *
 *     cost(i) = min(BARE + cost(i + 1),  1 + cost(j) for each constituent over [i,j])
 *
 * Of equal covers, the one whose earlier pieces are longer wins.
 */
export function fewestConstituents(
  forest: Forest,
  length: number,
  control: Control = UNWATCHED,
): CoverPiece[] {
  const leaving = topmostBySpan(forest, length, control);
  const bare = length + 1;
  const cost = new Float64Array(length + 1);
  const first: CoverPiece[] = [];
  for (let start = length - 1; start >= 0; start--) {
    cost[start] = bare + cost[start + 1];
    first[start] = { start, end: start + 1, node: NO_NODE };
    for (const [end, node] of leaving[start]) {
      const total = 1 + cost[end];
      if (total > cost[start] || (total === cost[start] && end < first[start].end)) continue;
      cost[start] = total;
      first[start] = { start, end, node };
    }
  }
  const pieces: CoverPiece[] = [];
  for (let post = 0; post < length; post = first[post].end) pieces.push(first[post]);
  return pieces;
}

/** The best tree of each piece. `words` is the text between each fencepost and the next. */
export function coverTrees(forest: Forest, words: readonly string[], control: Control = UNWATCHED): Tree[] {
  const pieces = fewestConstituents(forest, words.length, control);
  const tops = pieces.map(({ node }) => node).filter((node) => node !== NO_NODE);
  const order = depthFirst(forest, tops, new Uint8Array(forest.size), control);
  const best = bestEdges(viewOf(forest, { root: NO_NODE }), control, order);
  const list = new EdgeList();
  const choose = (node: NodeId): Choice<number> => ({
    edge: list.load(forest, node).at(best.edge[node]),
    left: 0,
    right: 0,
  });
  return pieces.map(({ start, node }) =>
    node === NO_NODE ? wordTree(words[start]) : unfold(forest, node, 0, choose).tree,
  );
}

/** By start and end: a constituent that no other over the same words is built on, if there is one. */
function topmostBySpan(forest: Forest, length: number, control: Control): Map<number, NodeId>[] {
  const leaving = Array.from({ length }, () => new Map<number, NodeId>());
  const isBelow = new Uint8Array(forest.size);
  const list = new EdgeList();
  const nodes: NodeId[] = [];
  for (let node = 0; node < forest.size; node++) {
    if (forest.kind(node) !== 'constituent' || forest.start(node) === forest.end(node)) continue;
    if (nodes.push(node) % 256 === 0) control.check();
    list.load(forest, node);
    for (let edge = 0; edge < list.length; edge++) {
      if (list.left[edge] !== NO_NODE && list.right[edge] === NO_NODE) isBelow[list.left[edge]] = 1;
    }
  }
  for (const node of nodes) {
    const held = leaving[forest.start(node)].get(forest.end(node));
    if (held === undefined || (isBelow[held] && !isBelow[node]))
      leaving[forest.start(node)].set(forest.end(node), node);
  }
  return leaving;
}
