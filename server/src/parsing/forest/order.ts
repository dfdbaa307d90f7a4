import { stronglyConnectedComponents } from '../../base/components';
import { type Control, UNWATCHED } from '../../base/control';
import { listsByKey, NONE } from '../../base/integer-lists';
import { type Edge, EdgeList, type Forest, NO_NODE, type NodeId, perForest } from './forest';
import { StoredEdges } from './stored-edges';

const NODES_BETWEEN_CHECKS = 256;
/** More nodes than this are swept three times as fast cell by cell as in the order of the search. */
const FITS_IN_CACHE = 10_000;

/** The nodes within the root's reach, children first. The members of a cycle stand together. */
export interface Order {
  readonly forest: Forest;
  readonly nodes: readonly NodeId[];
  /** The members of each cycle, under the one that comes first. */
  readonly cycles: ReadonlyMap<NodeId, readonly NodeId[]>;
  readonly edgeCount: number;
}

/** Nodes that all lead to one another, through unit and empty rules. */
export interface Cycle {
  readonly members: readonly NodeId[];
  /** Where each member stands in `members`. */
  readonly indexOf: ReadonlyMap<NodeId, number>;
  readonly edges: readonly (readonly Edge[])[];
}

export interface Visitor {
  node(node: NodeId, edges: EdgeList): void;
  cycle(cycle: Cycle, control: Control): void;
}

/** Works out a value for each node that it visits, from those of the node's children. */
export interface Evaluator<Values> extends Visitor {
  readonly values: Values;
}

/** A search leaves 1 at each node that it has ordered. */
const [UNSEEN, CLOSED, OPEN] = [0, 1, 2];
const NO_CYCLES: Order['cycles'] = new Map();

export const orderOf = perForest((forest, control) =>
  depthFirst(forest, forest.root === NO_NODE ? [] : [forest.root], new Uint8Array(forest.size), control),
);

/** The values within the root's reach are worked out once for each forest. `beyond` adds those of other nodes. */
export function upwards<Values>(
  evaluatorOf: (forest: Forest) => Evaluator<Values>,
): (forest: Forest, control?: Control, beyond?: Order) => Values {
  const upToRoot = perForest((forest, control) => {
    const evaluator = evaluatorOf(forest);
    sweep(forest, 'up', control, evaluator);
    return evaluator;
  });
  return (forest, control = UNWATCHED, beyond) => {
    const evaluator = upToRoot(forest, control);
    if (beyond) sweep(forest, 'up', control, evaluator, beyond);
    return evaluator.values;
  };
}

/** Visits every node within the root's reach once: alone, or with the rest of its cycle. */
export function sweep(
  forest: Forest,
  direction: 'up' | 'down',
  control: Control,
  visitor: Visitor,
  order = orderOf(forest, control),
): void {
  const { cycles } = order;
  const stored = order.nodes.length > FITS_IN_CACHE ? storedByCell(order, control) : undefined;
  const { nodes } = stored ?? order;
  const inCycle = cycles.size > 0 ? new Set([...cycles.values()].flat()) : undefined;
  const list = new EdgeList();
  for (let step = 0; step < nodes.length; step++) {
    if (step % NODES_BETWEEN_CHECKS === 0) control.check();
    const index = direction === 'up' ? step : nodes.length - 1 - step;
    const node = nodes[index];
    if (!inCycle?.has(node)) visitor.node(node, stored?.load(index, list) ?? list.load(forest, node));
    else if (cycles.has(node)) {
      const members = cycles.get(node)!;
      const indexOf = new Map(members.map((member, at) => [member, at]));
      const edges = members.map((member) => list.load(forest, member).toArray());
      visitor.cycle({ members, indexOf, edges }, control);
    }
  }
}

/** Still children first, but by end and then from the shortest span, which is how a chart lies in memory. */
const storedByCell = perForest(({ forest, nodes, edgeCount }: Order, control): StoredEdges => {
  const [widths, ends] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  let posts = 0;
  for (let at = 0; at < nodes.length; at++) {
    ends[at] = forest.end(nodes[at]);
    widths[at] = ends[at] - forest.start(nodes[at]);
    posts = Math.max(posts, ends[at] + 1);
  }
  const byWidth = listsByKey(posts, widths).values;
  const byCell = listsByKey(
    posts,
    byWidth.map((at) => ends[at]),
    byWidth.map((at) => nodes[at]),
  ).values;
  return new StoredEdges(forest, byCell, edgeCount, control);
});

/**
 * Offers each edge of a cycle to `improve`, and again whenever one of its children has improved, until
 * nothing does. `round` counts how many improvements led to this offer, as in Bellman and Ford's algorithm.
 */
export function relax(
  { members, indexOf, edges }: Cycle,
  control: Control,
  improve: (node: NodeId, edge: number, children: Edge, round: number) => boolean,
): void {
  const everyEdge = edges.flatMap((own, member) => own.map((_, edge) => ({ member, edge })));
  const users = members.map((): typeof everyEdge => []);
  for (const use of everyEdge) {
    const { left, right } = edges[use.member][use.edge];
    for (const child of [left, right]) if (indexOf.has(child)) users[indexOf.get(child)!].push(use);
  }
  for (let due = everyEdge, round = 0; due.length > 0; round++) {
    control.check();
    const improved = new Set<number>();
    for (const { member, edge } of due) {
      if (improve(members[member], edge, edges[member][edge], round)) improved.add(member);
    }
    due = [...improved].flatMap((member) => users[member]);
  }
}

/** Orders the unseen nodes that the stack reaches. On it, the complement of a node marks the moment to close it. */
export function depthFirst(forest: Forest, stack: NodeId[], marks: Uint8Array, control: Control): Order {
  const list = new EdgeList();
  const nodes: NodeId[] = [];
  let cyclic = false;
  let edgeCount = 0;
  while (stack.length > 0) {
    const node = stack.pop()!;
    if (node < 0) {
      marks[~node] = CLOSED;
      if (nodes.push(~node) % NODES_BETWEEN_CHECKS === 0) control.check();
    } else if (marks[node] === UNSEEN) {
      marks[node] = OPEN;
      stack.push(~node);
      const { length, left, right } = list.load(forest, node);
      edgeCount += length;
      for (let at = 0; at < 2 * length; at++) {
        const child = (at & 1 ? right : left)[at >> 1];
        if (child === NO_NODE) continue;
        if (marks[child] === UNSEEN) stack.push(child);
        else if (marks[child] === OPEN) cyclic = true;
      }
    }
  }
  const order = { forest, edgeCount, nodes, cycles: NO_CYCLES };
  return cyclic ? { ...order, ...groupCycles(forest, nodes, control) } : order;
}

function groupCycles(forest: Forest, reached: readonly NodeId[], control: Control): Partial<Order> {
  const indexOf = new Int32Array(forest.size).fill(NONE);
  reached.forEach((node, at) => (indexOf[node] = at));
  const list = new EdgeList();
  const ownChildren = new Set<number>();
  const components = stronglyConnectedComponents(reached.length, (at) => {
    if (at % NODES_BETWEEN_CHECKS === 0) control.check();
    const children: number[] = [];
    list.load(forest, reached[at]);
    for (let edge = 0; edge < list.length; edge++) {
      for (const child of [list.left[edge], list.right[edge]]) {
        if (child !== NO_NODE && indexOf[child] !== NONE) children.push(indexOf[child]);
      }
    }
    if (children.includes(at)) ownChildren.add(at);
    return children;
  });
  const nodes: NodeId[] = [];
  const cycles = new Map<NodeId, NodeId[]>();
  for (const component of components) {
    for (const at of component) nodes.push(reached[at]);
    if (component.length > 1 || ownChildren.has(component[0])) {
      cycles.set(reached[component[0]], nodes.slice(-component.length));
    }
  }
  return { nodes, cycles };
}
