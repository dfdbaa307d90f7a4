import type { Control } from '../../base/control';
import { getOrAdd } from '../../base/memoize';
import { countTrees, type TreeCount, treeCounts } from '../../parsing/forest/count';
import { EdgeList, type Forest, NO_NODE, type NodeId } from '../../parsing/forest/forest';
import { orderOf } from '../../parsing/forest/order';
import { type Attachment, decide } from './narrow';

/** How many nodes may be visited in all for attachments that take a pass over the forest each. */
const SLOW_VISITS = 300_000;

/** A constituent or word on which the trees disagree: what it is under, or whether it is there at all. */
export interface Choice extends Omit<Attachment, 'parent'> {
  /** The commonest first. A count is of the trees that have the attachment. */
  readonly options: readonly { readonly parent: string; readonly count: TreeCount }[];
}

export interface Choices {
  /** Those that divide the trees most evenly come first. */
  readonly choices: readonly Choice[];
  /** False if the budget left some attachments unexamined. */
  readonly complete: boolean;
}

interface Attachments extends Omit<Attachment, 'parent'> {
  /** By parent: its uses, summed over all trees. */
  readonly uses: Map<string, bigint>;
}

/** The forest must come from `narrow`. */
export function choicesIn(forest: Forest, control: Control): Choices {
  const total = countTrees(forest, control);
  const repeatable = total === 'infinite' ? undefined : nestedInThemselves(forest, control);
  const choices: Choice[] = [];
  let passes = Math.ceil(SLOW_VISITS / forest.size);
  let complete = true;
  for (const [key, { uses, ...child }] of tallyAttachments(forest, total, control)) {
    // Uses are trees unless a tree can have the attachment twice.
    const isOnce = repeatable && child.start < child.end && !repeatable.has(key);
    if (!isOnce && (passes -= 2 * uses.size) < 0) {
      complete = false;
      continue;
    }
    const options = [...uses].flatMap(([parent, used]) => {
      if (isOnce) return used === total ? [] : [{ parent, count: used }];
      const trees = (keep: boolean): Forest => decide(forest, { ...child, parent, keep }, control);
      return trees(false).root === NO_NODE ? [] : [{ parent, count: countTrees(trees(true), control) }];
    });
    options.sort((a, b) => shareOf(b.count, total) - shareOf(a.count, total));
    if (options.length > 0) choices.push({ ...child, options });
  }
  const worths = new Map(choices.map((choice) => [choice, worthOf(choice, total)]));
  choices.sort(
    (a, b) => worths.get(b)! - worths.get(a)! || b.end - b.start - (a.end - a.start) || a.start - b.start,
  );
  return { choices, complete };
}

function keyOf(forest: Forest, node: NodeId): string {
  return `${forest.start(node)} ${forest.end(node)} ${forest.kind(node)} ${forest.label(node)}`;
}

/** uses(edge) = outside(node) × count(left) × count(right), where outside counts the contexts of a node. */
function tallyAttachments(forest: Forest, total: TreeCount, control: Control): Map<string, Attachments> {
  const counts = total === 'infinite' ? () => 0n : (treeCounts(forest, control) as (node: NodeId) => bigint);
  const outside = new Array<bigint>(forest.size).fill(0n);
  const tallies = new Map<string, Attachments>();
  const byNode = new Array<Attachments | undefined>(forest.size);
  const attachmentsOf = (node: NodeId): Attachments => {
    const key = keyOf(forest, node);
    const [label, start, end] = [forest.label(node), forest.start(node), forest.end(node)];
    const isWord = forest.kind(node) === 'word';
    return getOrAdd(tallies, key, () => ({ label, isWord, start, end, uses: new Map() }));
  };
  const reach = (parent: NodeId, child: NodeId, sibling: NodeId): void => {
    if (child === NO_NODE) return;
    const contexts = outside[parent] * counts(sibling);
    outside[child] += contexts;
    if (forest.kind(child) === 'prefix') return;
    const { uses } = (byNode[child] ??= attachmentsOf(child));
    uses.set(forest.label(parent), (uses.get(forest.label(parent)) ?? 0n) + contexts * counts(child));
  };
  const list = new EdgeList();
  if (forest.root !== NO_NODE) outside[forest.root] = 1n;
  for (const node of orderOf(forest, control).nodes.toReversed()) {
    control.check();
    const { length, left, right } = list.load(forest, node);
    for (let edge = 0; edge < length; edge++) {
      reach(node, left[edge], right[edge]);
      reach(node, right[edge], left[edge]);
    }
  }
  return tallies;
}

/** Constituents that may stand above their like over the same words, as two categories with one label can. */
function nestedInThemselves(forest: Forest, control: Control): Set<string> {
  const { nodes } = orderOf(forest, control);
  // The longest chain of constituents over the node's own words. Of two nested ones, the upper has the longer.
  const height = new Int32Array(forest.size);
  const heights = new Map<string, number>();
  const nested = new Set<string>();
  const list = new EdgeList();
  for (const node of nodes) {
    const { length, left, right } = list.load(forest, node);
    for (const child of [...left.slice(0, length), ...right.slice(0, length)]) {
      if (
        child !== NO_NODE &&
        forest.start(child) === forest.start(node) &&
        forest.end(child) === forest.end(node)
      )
        height[node] = Math.max(height[node], height[child]);
    }
    if (forest.kind(node) !== 'constituent') continue;
    const key = keyOf(forest, node);
    if (++height[node] !== (heights.get(key) ?? height[node])) nested.add(key);
    heights.set(key, height[node]);
  }
  return nested;
}

/** Only for ordering. Among infinitely many trees, a choice that leaves finitely many is the one to make. */
function shareOf(count: TreeCount, total: TreeCount): number {
  if (count === 'infinite') return 0.9;
  return total === 'infinite' ? 0.5 : Number((count << 40n) / total) / 2 ** 40;
}

/** The entropy of the options, with more weight for a phrase that most trees have, as a reader knows it too. */
function worthOf({ options }: Choice, total: TreeCount): number {
  const shares = options.map(({ count }) => shareOf(count, total));
  const present = Math.min(
    1,
    shares.reduce((sum, share) => sum + share),
  );
  const entropy = [...shares, 1 - present].reduce((sum, p) => (p > 0 ? sum - p * Math.log(p) : sum), 0);
  return entropy * (1 + present);
}
