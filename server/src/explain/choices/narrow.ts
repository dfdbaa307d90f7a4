import type { Control } from '../../base/control';
import { filterForest } from '../../parsing/forest/filter';
import { type Edge, EdgeList, type Forest, NO_NODE, type NodeId, viewOf } from '../../parsing/forest/forest';
import { type Attributed, attributed, type Naming, type Owner } from './attributed';

/** A constituent or word, and the category right above it. It names no node, so it outlasts an edit. */
export interface Attachment {
  readonly label: string;
  readonly isWord: boolean;
  readonly start: number;
  readonly end: number;
  /** Empty for the top of a tree, in a grammar that has several top categories. */
  readonly parent: string;
  /** The rule that builds the parent, as the file spells it. Without one, any rule will do. */
  readonly rule?: string;
}

/** Keeps only the trees that have the attachment, or only those that lack it. */
export interface Decision extends Attachment {
  readonly keep: boolean;
}

/** The trees that agree with every decision. */
export function narrow(
  forest: Forest,
  decisions: readonly Decision[],
  naming: Naming,
  control: Control,
): Attributed {
  return decisions.reduce(
    (trees, decision) => attributed(decide(trees, decision, control), naming, control),
    attributed(forest, naming, control),
  );
}

export function isMadeBy({ parent, rule }: Pick<Attachment, 'parent' | 'rule'>, owner: Owner): boolean {
  return owner.parent === parent && (rule === undefined || rule === owner.rule?.text);
}

export function decide(forest: Attributed, decision: Decision, control: Control): Forest {
  if (forest.root === NO_NODE) return forest;
  const isChild = (node: NodeId): boolean =>
    node !== NO_NODE &&
    forest.start(node) === decision.start &&
    forest.end(node) === decision.end &&
    forest.kind(node) === (decision.isWord ? 'word' : 'constituent') &&
    forest.shown(node) === decision.label;
  const attaches = (node: NodeId, { left, right, rule }: Edge): boolean =>
    (isChild(left) || isChild(right)) && isMadeBy(decision, forest.ownerOf(node, rule));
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
