import type { Control } from '../../base/control';
import { append } from '../../base/lists';
import { getOrAdd } from '../../base/memoize';
import { countTrees, type TreeCount, treeCounts } from '../../parsing/forest/count';
import { type Edge, EdgeList, type Forest, NO_NODE, type NodeId } from '../../parsing/forest/forest';
import { inside, outside, sentenceLogProb } from '../../parsing/forest/inside-outside';
import { orderOf } from '../../parsing/forest/order';
import type { Attributed, Owner } from './attributed';
import { type Attachment, decide } from './narrow';

/** How many nodes may be visited in all for attachments that take a pass over the forest each. */
const SLOW_VISITS = 300_000;

type Child = Omit<Attachment, 'parent' | 'rule'>;

export interface Option extends Owner {
  /** Of the trees that have the attachment. */
  readonly count: TreeCount;
  /** Their part of all the trees or, if choices go by probability, of that. */
  readonly share: number;
  readonly isInAll: boolean;
  /** The same option by each rule that makes it, if rules are named. */
  readonly rules: readonly Option[];
}

/** A constituent or word on which the trees disagree: what it is under, by which rule, or whether it is there at all. */
export interface Choice extends Child {
  /** The commonest first. */
  readonly options: readonly Option[];
}

export interface Choices {
  /** Those that divide the trees most evenly come first. */
  readonly choices: readonly Choice[];
  readonly byProbability: boolean;
  /** False if there may be more. */
  readonly complete: boolean;
}

/** Of an attachment, summed over all trees: how often they have it, and that weighed by their probabilities. */
interface Uses {
  times: bigint;
  expected: number;
}

interface Attachments extends Child {
  readonly uses: Map<Owner, Uses>;
}

/** Most trees of an induced grammar are absurd, so its choices had better go by probability. */
export function choicesIn(forest: Attributed, control: Control, preferProbability = false): Choices {
  const total = countTrees(forest, control);
  const byProbability = preferProbability && Number.isFinite(sentenceLogProb(forest, control));
  const repeatable = total === 'infinite' ? undefined : nestedInThemselves(forest, control);
  const choices: Choice[] = [];
  let passes = Math.ceil(SLOW_VISITS / forest.size);
  let complete = true;
  for (const [key, { uses, ...child }] of tallyAttachments(forest, byProbability, control)) {
    // Uses are trees unless a tree can have the attachment twice.
    const isOnce = repeatable && child.start < child.end && !repeatable.has(key);
    if (!isOnce && (passes -= 2 * uses.size) < 0) {
      complete = false;
      continue;
    }
    const optionOf = (owner: Owner, parts: readonly Owner[]): Option => {
      const trees = (keep: boolean): Forest =>
        decide(forest, { ...child, parent: owner.parent, rule: owner.rule?.text, keep }, control);
      const own = parts.map((part) => uses.get(part)!);
      const count = isOnce
        ? own.reduce((sum, { times }) => sum + times, 0n)
        : countTrees(trees(true), control);
      const expected = own.reduce((sum, each) => sum + each.expected, 0);
      const share = byProbability ? Math.min(1, expected) : shareOf(count, total);
      return {
        ...owner,
        count,
        share,
        isInAll: isOnce ? count === total : trees(false).root === NO_NODE,
        rules: [],
      };
    };
    const byParent = new Map<string, Owner[]>();
    for (const owner of uses.keys()) append(byParent, owner.parent, owner);
    const options = [...byParent].map(([parent, owners]): Option => {
      const whole = optionOf({ parent }, owners);
      if (!owners.every(({ rule }) => rule)) return whole;
      const rules = owners.map((owner) =>
        owners.length > 1 ? optionOf(owner, [owner]) : { ...whole, ...owner },
      );
      return { ...whole, rules: rules.sort((a, b) => b.share - a.share) };
    });
    if (options.some((option) => [option, ...option.rules].some(({ isInAll }) => !isInAll)))
      choices.push({ ...child, options: options.sort((a, b) => b.share - a.share) });
  }
  return { choices: byWorth(choices), byProbability, complete };
}

/** Of rows that divide the trees alike, a word's category says it best, and then the last phrase, which is the one attached. */
export function byWorth(choices: readonly Choice[]): Choice[] {
  const worths = new Map(choices.map((choice) => [choice, worthOf(choice)]));
  return choices.toSorted(
    (a, b) => worths.get(b)! - worths.get(a)! || +b.isWord - +a.isWord || b.end - a.end || a.start - b.start,
  );
}

export function childOf(forest: Attributed, node: NodeId): Child {
  const isWord = forest.kind(node) === 'word';
  return { label: forest.shown(node)!, isWord, start: forest.start(node), end: forest.end(node) };
}

export function keyOf({ start, end, isWord, label }: Child): string {
  return `${start} ${end} ${isWord} ${label}`;
}

/** uses(edge) = outside(node) × count(left) × count(right), where outside counts the contexts of a node. */
function tallyAttachments(
  forest: Attributed,
  byProbability: boolean,
  control: Control,
): Map<string, Attachments> {
  const isFinite = countTrees(forest, control) !== 'infinite';
  const counts = isFinite ? (treeCounts(forest, control) as (node: NodeId) => bigint) : () => 0n;
  const expectedUses = byProbability ? expectations(forest, control) : () => 0;
  const contextsOf = new Array<bigint>(forest.size).fill(0n);
  const tallies = new Map<string, Attachments>();
  const byNode = new Array<Attachments | undefined>(forest.size);
  const attachmentsOf = (child: Child): Attachments =>
    getOrAdd(tallies, keyOf(child), () => ({ ...child, uses: new Map() }));
  const reach = (parent: NodeId, edge: Edge, child: NodeId, sibling: NodeId): void => {
    if (child === NO_NODE) return;
    const contexts = contextsOf[parent] * counts(sibling);
    contextsOf[child] += contexts;
    if (forest.shown(child) === undefined) return;
    const { uses } = (byNode[child] ??= attachmentsOf(childOf(forest, child)));
    const own = getOrAdd(uses, forest.ownerOf(parent, edge.rule), () => ({ times: 0n, expected: 0 }));
    own.times += contexts * counts(child);
    own.expected += expectedUses(parent, edge);
  };
  const list = new EdgeList();
  if (forest.root !== NO_NODE) contextsOf[forest.root] = 1n;
  for (const node of orderOf(forest, control).nodes.toReversed()) {
    control.check();
    for (const edge of list.load(forest, node).toArray()) {
      reach(node, edge, edge.left, edge.right);
      reach(node, edge, edge.right, edge.left);
    }
  }
  return tallies;
}

function expectations(forest: Forest, control: Control): (node: NodeId, edge: Edge) => number {
  const [insides, outsides] = [inside(forest, control), outside(forest, control)];
  const below = (node: NodeId): number => (node === NO_NODE ? 0 : insides[node]);
  return (node, { left, right, logWeight }) =>
    Math.exp(outsides[node] + logWeight + below(left) + below(right) - insides[forest.root]);
}

/** Constituents that may stand above their like over the same words, as two categories with one label can. */
function nestedInThemselves(forest: Attributed, control: Control): Set<string> {
  // By node: the keys of the constituents that can lie in it, or be it, over its own words.
  const within = new Array<Set<string>>(forest.size);
  const nested = new Set<string>();
  const list = new EdgeList();
  for (const node of orderOf(forest, control).nodes) {
    control.check();
    const keys = (within[node] = new Set<string>());
    const { length, left, right } = list.load(forest, node);
    for (const child of [...left.slice(0, length), ...right.slice(0, length)]) {
      if (
        child !== NO_NODE &&
        forest.start(child) === forest.start(node) &&
        forest.end(child) === forest.end(node)
      )
        for (const key of within[child]) keys.add(key);
    }
    if (forest.shown(node) === undefined) continue;
    const key = keyOf(childOf(forest, node));
    if (keys.has(key)) nested.add(key);
    keys.add(key);
  }
  return nested;
}

/** Only for ordering. Among infinitely many trees, a choice that leaves finitely many is the one to make. */
function shareOf(count: TreeCount, total: TreeCount): number {
  if (count === 'infinite') return 0.9;
  return total === 'infinite' ? 0.5 : Number((count << 40n) / total) / 2 ** 40;
}

/** The entropy of the options, with more weight for a phrase that most trees have, as a reader knows it too. */
function worthOf({ options }: Choice): number {
  const shares = options.map(({ share }) => share);
  const present = Math.min(
    1,
    shares.reduce((sum, share) => sum + share),
  );
  const entropy = [...shares, 1 - present].reduce((sum, p) => (p > 0 ? sum - p * Math.log(p) : sum), 0);
  // Rounded, so that rows which divide the trees alike tie.
  return Number((entropy * (1 + present)).toPrecision(8));
}
