import { type Control, UNWATCHED } from '../../base/control';

export type NodeId = number;

/** An absent child, or the root of a forest that has no tree. */
export const NO_NODE: NodeId = -1;
export const NO_RULE = -1;

/** A prefix is the beginning of a right side. No tree shows it: its children stand in its place. */
export type NodeKind = 'constituent' | 'word' | 'prefix';

/**
 * Every tree of a sentence, with common parts shared (Billot and Lang, 1989). A tree is a choice of one edge
 * at the root and, again, at each child of a chosen edge. Every node has at least one finite tree, and a
 * cycle gives infinitely many. Never changed once made.
 */
export interface Forest {
  /** Nodes are numbered from 0. Some may be out of the root's reach. */
  readonly size: number;
  readonly root: NodeId;
  kind(node: NodeId): NodeKind;
  label(node: NodeId): string;
  /** Fenceposts of the sentence's lattice. */
  start(node: NodeId): number;
  end(node: NodeId): number;
  /** Adds the node's edges to the list, always in one order. A word has one edge, with no children. */
  addEdges(node: NodeId, list: EdgeList): void;
}

/** One way to build a node. An edge with a single child has it on the left. */
export interface Edge {
  readonly left: NodeId;
  readonly right: NodeId;
  readonly rule: number;
  readonly logWeight: number;
}

/** The edges of one node at a time. It is reused, since a forest may have too many edges to store. */
export class EdgeList {
  length = 0;
  readonly left: NodeId[] = [];
  readonly right: NodeId[] = [];
  readonly rule: number[] = [];
  readonly logWeight: number[] = [];

  load(forest: Forest, node: NodeId): this {
    this.length = 0;
    forest.addEdges(node, this);
    return this;
  }

  add(left: NodeId, right: NodeId, rule: number, logWeight: number): void {
    const at = this.length++;
    this.left[at] = left;
    this.right[at] = right;
    this.rule[at] = rule;
    this.logWeight[at] = logWeight;
  }

  at(at: number): Edge {
    return { left: this.left[at], right: this.right[at], rule: this.rule[at], logWeight: this.logWeight[at] };
  }

  toArray(): Edge[] {
    const edges: Edge[] = [];
    for (let at = 0; at < this.length; at++) edges.push(this.at(at));
    return edges;
  }
}

/** The same nodes with another root, or other edges. */
export function viewOf(forest: Forest, changes: Partial<Forest>): Forest {
  return {
    size: forest.size,
    root: forest.root,
    kind: (node) => forest.kind(node),
    label: (node) => forest.label(node),
    start: (node) => forest.start(node),
    end: (node) => forest.end(node),
    addEdges: (node, list) => forest.addEdges(node, list),
    ...changes,
  };
}

/**
 * Caches the result of long work on its forest, or on a part of one. Cancelled work leaves nothing behind. A WeakMap would do, but keeps
 * every sentence's forest until a full collection.
 */
export function perForest<Result, Source extends object = Forest>(
  compute: (forest: Source, control: Control) => Result,
): (forest: Source, control?: Control) => Result {
  const key = Symbol();
  return (forest: Source & { [key]?: Result }, control = UNWATCHED) =>
    (forest[key] ??= compute(forest, control));
}
