import { t } from '@vscode/l10n';
import { type Control, Refusal } from '../../base/control';
import { getOrAdd } from '../../base/memoize';
import { ForestBuilder } from '../../parsing/forest/builder';
import { filterForest } from '../../parsing/forest/filter';
import {
  type Edge,
  EdgeList,
  type Forest,
  NO_NODE,
  type NodeId,
  perForest,
  viewOf,
} from '../../parsing/forest/forest';

const MAX_EDGES = 1_000_000;

/** A constituent or word, and the category right above it. It names no node, so it outlasts an edit. */
export interface Attachment {
  readonly label: string;
  readonly isWord: boolean;
  readonly start: number;
  readonly end: number;
  /** Empty for the top of a tree, in a grammar that has several top categories. */
  readonly parent: string;
}

/** Keeps only the trees that have the attachment, or only those that lack it. */
export interface Decision extends Attachment {
  readonly keep: boolean;
}

/**
 * The same trees, with each prefix labelled as the constituent that it begins, so that an edge alone tells
 * which attachments it makes. A prefix that several categories share is copied for each.
 */
const withParents = perForest((forest, control): Forest => {
  const builder = new ForestBuilder();
  const copies = new Map<number | string, NodeId>();
  const due: { node: NodeId; copy: NodeId; label: string }[] = [];
  const copyOf = (node: NodeId, parent: string): NodeId => {
    if (node === NO_NODE) return NO_NODE;
    const kind = forest.kind(node);
    const key = kind === 'prefix' ? `${node} ${parent}` : node;
    return getOrAdd(copies, key, () => {
      const label = kind === 'prefix' ? parent : forest.label(node);
      const copy = builder.addNode(kind, label, forest.start(node), forest.end(node));
      if (kind !== 'word') due.push({ node, copy, label });
      return copy;
    });
  };
  const root = copyOf(forest.root, '');
  const list = new EdgeList();
  let edges = 0;
  for (const { node, copy, label } of due) {
    control.check();
    for (const edge of list.load(forest, node).toArray())
      builder.addEdge(copy, { ...edge, left: copyOf(edge.left, label), right: copyOf(edge.right, label) });
    if ((edges += list.length) > MAX_EDGES) {
      throw new Refusal(
        t(
          'The trees join their parts in more than {0} ways, too many to compare. Try a shorter sentence.',
          MAX_EDGES,
        ),
      );
    }
  }
  return builder.build(root);
});

/** The trees that agree with every decision. */
export function narrow(forest: Forest, decisions: readonly Decision[], control: Control): Forest {
  return decisions.reduce(
    (trees, decision) => withParents(decide(trees, decision, control), control),
    withParents(forest, control),
  );
}

/** The forest must come from `withParents`. */
export function decide(forest: Forest, decision: Decision, control: Control): Forest {
  if (forest.root === NO_NODE) return forest;
  const isChild = (node: NodeId): boolean =>
    node !== NO_NODE &&
    forest.start(node) === decision.start &&
    forest.end(node) === decision.end &&
    forest.kind(node) === (decision.isWord ? 'word' : 'constituent') &&
    forest.label(node) === decision.label;
  const attaches = (node: NodeId, { left, right }: Edge): boolean =>
    forest.label(node) === decision.parent && (isChild(left) || isChild(right));
  return decision.keep
    ? filterForest(requiring(forest, decision, attaches), () => true, control)
    : filterForest(forest, (node, edge) => !attaches(node, edge), control);
}

/**
 * The trees that use some marked edge, all of which lie around `span`. Each node has three copies, for all its
 * trees, those with a mark and those without. Sorting by the first mark counts each tree once, cycles or not:
 *
 *     with(node) = all(left) all(right)                                   for a marked edge
 *                = with(left) all(right)  |  without(left) with(right)    for another
 *
 * Some copies have no tree, so the result must be filtered.
 */
function requiring(
  forest: Forest,
  span: Pick<Attachment, 'start' | 'end'>,
  isMarked: (node: NodeId, edge: Edge) => boolean,
): Forest {
  const { size } = forest;
  const mayHave = (node: NodeId): boolean =>
    node !== NO_NODE && forest.start(node) <= span.start && span.end <= forest.end(node);
  const having = (node: NodeId): NodeId => node + size;
  const lacking = (node: NodeId): NodeId => (mayHave(node) ? node + 2 * size : node);
  const own = new EdgeList();
  return viewOf(forest, {
    size: 3 * size,
    root: having(forest.root),
    kind: (copy) => forest.kind(copy % size),
    label: (copy) => forest.label(copy % size),
    start: (copy) => forest.start(copy % size),
    end: (copy) => forest.end(copy % size),
    addEdges(copy, list) {
      const node = copy % size;
      if (copy === node) return forest.addEdges(node, list);
      for (const edge of own.load(forest, node).toArray()) {
        const { left, right, rule, logWeight } = edge;
        if (copy !== having(node)) {
          if (!isMarked(node, edge)) list.add(lacking(left), lacking(right), rule, logWeight);
        } else if (isMarked(node, edge)) list.add(left, right, rule, logWeight);
        else {
          if (mayHave(left)) list.add(having(left), right, rule, logWeight);
          if (mayHave(right)) list.add(lacking(left), having(right), rule, logWeight);
        }
      }
    },
  });
}
