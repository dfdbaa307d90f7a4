import { type Control, UNWATCHED } from '../../base/control';
import { Heap } from '../../base/heap';
import { getOrAdd } from '../../base/memoize';
import { type BestEdges, bestEdges } from './best';
import { EdgeList, type Forest, NO_NODE, type NodeId, perForest } from './forest';
import { type Choice, type ScoredTree, unfold } from './unfold';

/** A tree of a node: an edge, and the rank of the tree taken at each child. */
interface Derivation extends Choice<number> {
  readonly score: number;
}

interface Ranking {
  readonly found: Derivation[];
  /** The last of `found`, or a later derivation that was passed over because it looks like one of them. */
  last: Derivation;
  /** Made when a second tree is first asked for. */
  candidates?: Heap<Derivation>;
  exhausted: boolean;
}

/** What a tree shows of a label. Undefined for a constituent whose children stand in its place. */
export type ShownLabel = (label: string) => string | undefined;

/** The tree with a rank, 0 being the most probable. Ranks up to it are worked out once and kept. */
export function kthBestTree(forest: Forest, rank: number, control = UNWATCHED): ScoredTree | undefined {
  return forest.root === NO_NODE ? undefined : rankerOf(forest, control).tree(rank, control);
}

const rankerOf = perForest((forest, control) => new Ranker(forest, bestEdges(forest, control)));

/**
 * Lazy k-best (Huang and Chiang, 2005, algorithm 3). A node's next tree is a candidate left over, or its last
 * tree with one child moved to that child's next tree. Asking for those only ever descends into the last tree,
 * which is finite, so cycles need no care.
 *
 * Given `shownLabel`, of derivations that look alike only the best has a rank. They are dropped at the node where
 * they meet (Huang, Knight and Joshi, 2006), since at the root there may be exponentially many.
 */
export class Ranker {
  private readonly looks = new Map<Derivation, string>();
  private readonly seen = new Map<NodeId, Set<string>>();
  private readonly rankings = new Map<NodeId, Ranking>();
  private readonly list = new EdgeList();

  constructor(
    private readonly forest: Forest,
    private readonly best: BestEdges,
    private readonly shownLabel?: ShownLabel,
  ) {}

  tree(rank: number, control: Control): ScoredTree | undefined {
    if (rank < 0 || !this.reach(rank, control)) return undefined;
    return unfold(this.forest, this.forest.root, rank, (node, which) => this.rankingOf(node).found[which]);
  }

  /** How many trees there are, or `most` if there are more. */
  countUpTo(most: number, control: Control): number {
    return this.reach(most - 1, control) ? most : this.rankingOf(this.forest.root).found.length;
  }

  private rankingOf(node: NodeId): Ranking {
    let ranking = this.rankings.get(node);
    if (!ranking) {
      const edge = this.list.load(this.forest, node).at(this.best.edge[node]);
      const last = { edge, left: 0, right: 0, score: this.best.score(node) };
      ranking = { found: [last], last, exhausted: false };
      this.rankings.set(node, ranking);
    }
    return ranking;
  }

  /** Whether the root has a tree of this rank. */
  private reach(rank: number, control: Control): boolean {
    const { root } = this.forest;
    while (this.isPending(root, rank)) {
      const path = [root];
      // Round a cycle, a derivation that was passed over may hold the node's own last tree. It has no successor yet.
      const needs = (node: NodeId, next: number): boolean =>
        this.isPending(node, next) && !(this.shownLabel && path.includes(node));
      while (path.length > 0) {
        control.check();
        const node = path[path.length - 1];
        const { edge, left, right } = this.rankingOf(node).last;
        if (right === 0 && needs(edge.left, left + 1)) path.push(edge.left);
        else if (needs(edge.right, right + 1)) path.push(edge.right);
        else this.advance(path.pop()!);
      }
    }
    return rank < this.rankingOf(root).found.length;
  }

  private isPending(node: NodeId, rank: number): boolean {
    if (node === NO_NODE) return false;
    const { found, exhausted } = this.rankingOf(node);
    return rank >= found.length && !exhausted;
  }

  /** The left child moves only while the right is at its best, so each pair of ranks is offered once. */
  private advance(node: NodeId): void {
    const ranking = this.rankingOf(node);
    const candidates = (ranking.candidates ??= this.otherEdges(node));
    const { edge, left, right } = ranking.last;
    if (right === 0) this.offer(candidates, { edge, left: left + 1, right });
    this.offer(candidates, { edge, left, right: right + 1 });
    const next = candidates.pop();
    if (!next) return void (ranking.exhausted = true);
    ranking.last = next;
    if (!this.shownLabel || this.looksNew(node, next)) ranking.found.push(next);
  }

  private looksNew(node: NodeId, derivation: Derivation): boolean {
    const seen = getOrAdd(this.seen, node, () => new Set([this.lookOf(node, this.rankingOf(node).found[0])]));
    const look = this.lookOf(node, derivation);
    return !seen.has(look) && Boolean(seen.add(look));
  }

  /** The brackets that a derivation shows, made from its children's, which are kept. */
  private lookOf(top: NodeId, wanted: Derivation): string {
    const { forest, looks } = this;
    const pending: [NodeId, Derivation][] = [[top, wanted]];
    while (!looks.has(wanted)) {
      const [node, derivation] = pending[pending.length - 1];
      const { edge, left, right } = derivation;
      const parts: [NodeId, Derivation][] = [];
      if (edge.left !== NO_NODE) parts.push([edge.left, this.rankingOf(edge.left).found[left]]);
      if (edge.right !== NO_NODE) parts.push([edge.right, this.rankingOf(edge.right).found[right]]);
      const unknown = parts.find(([, part]) => !looks.has(part));
      if (unknown) {
        pending.push(unknown);
        continue;
      }
      const kind = forest.kind(node);
      const inner =
        kind === 'word' ? ` ${forest.label(node)}` : parts.map(([, part]) => looks.get(part)).join('');
      const label = kind === 'constituent' ? this.shownLabel!(forest.label(node)) : undefined;
      looks.set(derivation, label === undefined ? inner : `\t${label}${inner}\n`);
      pending.pop();
    }
    return looks.get(wanted)!;
  }

  private otherEdges(node: NodeId): Heap<Derivation> {
    const candidates = new Heap<Derivation>((a, b) => a.score > b.score);
    for (const [at, edge] of this.list.load(this.forest, node).toArray().entries()) {
      if (at !== this.best.edge[node]) this.offer(candidates, { edge, left: 0, right: 0 });
    }
    return candidates;
  }

  private offer(candidates: Heap<Derivation>, { edge, left, right }: Choice<number>): void {
    const leftScore = this.scoreOf(edge.left, left);
    const rightScore = this.scoreOf(edge.right, right);
    if (leftScore === undefined || rightScore === undefined) return;
    candidates.push({ edge, left, right, score: edge.logWeight + leftScore + rightScore });
  }

  private scoreOf(node: NodeId, rank: number): number | undefined {
    return rank === 0 ? this.best.score(node) : this.rankings.get(node)?.found[rank]?.score;
  }
}
