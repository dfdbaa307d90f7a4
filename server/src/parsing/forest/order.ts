import { stronglyConnectedComponents } from '../../base/components';
import type { Control } from '../../base/control';
import { type Edge, EdgeList, type Forest, NO_NODE, type NodeId, perForest } from './forest';

const NODES_BETWEEN_CHECKS = 256;

/** The nodes within the root's reach, children first. The members of a cycle stand together. */
export interface Order {
  readonly nodes: readonly NodeId[];
  /** The members of each cycle, under the one that comes first. */
  readonly cycles: ReadonlyMap<NodeId, readonly NodeId[]>;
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
  cycle(cycle: Cycle): void;
}

export const orderOf = perForest((forest, control): Order => {
  if (forest.root === NO_NODE) return { nodes: [], cycles: new Map() };
  const { nodes, cyclic } = depthFirst(forest, control);
  return cyclic ? groupCycles(forest, nodes, control) : { nodes, cycles: new Map() };
});

/** Visits every node within the root's reach once: alone, or with the rest of its cycle. */
export function sweep(forest: Forest, direction: 'up' | 'down', control: Control, visitor: Visitor): void {
  const { nodes, cycles } = orderOf(forest, control);
  const inCycle = new Set([...cycles.values()].flat());
  const list = new EdgeList();
  for (let step = 0; step < nodes.length; step++) {
    if (step % NODES_BETWEEN_CHECKS === 0) control.check();
    const node = nodes[direction === 'up' ? step : nodes.length - 1 - step];
    if (!inCycle.has(node)) visitor.node(node, list.load(forest, node));
    else if (cycles.has(node)) {
      const members = cycles.get(node)!;
      const indexOf = new Map(members.map((member, at) => [member, at]));
      visitor.cycle({
        members,
        indexOf,
        edges: members.map((member) => list.load(forest, member).toArray()),
      });
    }
  }
}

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

function depthFirst(forest: Forest, control: Control): { nodes: NodeId[]; cyclic: boolean } {
  const [UNSEEN, OPEN, CLOSED] = [0, 1, 2];
  const state = new Uint8Array(forest.size);
  const list = new EdgeList();
  const nodes: NodeId[] = [];
  // The complement of a node marks the moment to close it.
  const stack = [forest.root];
  let cyclic = false;
  const meet = (child: NodeId): void => {
    if (child === NO_NODE) return;
    if (state[child] === UNSEEN) stack.push(child);
    else if (state[child] === OPEN) cyclic = true;
  };
  while (stack.length > 0) {
    const node = stack.pop()!;
    if (node < 0) {
      state[~node] = CLOSED;
      if (nodes.push(~node) % NODES_BETWEEN_CHECKS === 0) control.check();
    } else if (state[node] === UNSEEN) {
      state[node] = OPEN;
      stack.push(~node);
      list.load(forest, node);
      for (let edge = 0; edge < list.length; edge++) {
        meet(list.left[edge]);
        meet(list.right[edge]);
      }
    }
  }
  return { nodes, cyclic };
}

function groupCycles(forest: Forest, reached: readonly NodeId[], control: Control): Order {
  const indexOf = new Int32Array(forest.size);
  reached.forEach((node, at) => (indexOf[node] = at));
  const list = new EdgeList();
  const ownChildren = new Set<number>();
  const components = stronglyConnectedComponents(reached.length, (at) => {
    if (at % NODES_BETWEEN_CHECKS === 0) control.check();
    const children: number[] = [];
    list.load(forest, reached[at]);
    for (let edge = 0; edge < list.length; edge++) {
      if (list.left[edge] !== NO_NODE) children.push(indexOf[list.left[edge]]);
      if (list.right[edge] !== NO_NODE) children.push(indexOf[list.right[edge]]);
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
