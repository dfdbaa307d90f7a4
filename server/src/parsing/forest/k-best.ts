import { type Control, UNWATCHED } from '../../base/control';
import { Heap } from '../../base/heap';
import { type BestEdges, bestEdges } from './best';
import { EdgeList, type Forest, NO_NODE, type NodeId, perForest } from './forest';
import { type Choice, type ScoredTree, unfold } from './unfold';

/** A tree of a node: an edge, and the rank of the tree taken at each child. */
interface Derivation extends Choice<number> {
  readonly score: number;
}

interface Ranking {
  readonly found: Derivation[];
  /** Made when a second tree is first asked for. */
  candidates?: Heap<Derivation>;
  exhausted: boolean;
}

/** The tree with a rank, 0 being the most probable. Ranks up to it are worked out once and kept. */
export function kthBestTree(forest: Forest, rank: number, control = UNWATCHED): ScoredTree | undefined {
  if (forest.root === NO_NODE || rank < 0) return undefined;
  const ranker = rankerOf(forest, control);
  if (!ranker.reach(rank, control)) return undefined;
  return unfold(forest, forest.root, rank, (node, which) => ranker.rankingOf(node).found[which]);
}

const rankerOf = perForest((forest, control) => new Ranker(forest, bestEdges(forest, control)));

/**
 * Lazy k-best (Huang and Chiang, 2005, algorithm 3). A node's next tree is a candidate left over, or its last
 * tree with one child moved to that child's next tree. Asking for those only ever descends into the last tree,
 * which is finite, so cycles need no care.
 */
class Ranker {
  private readonly rankings = new Map<NodeId, Ranking>();
  private readonly list = new EdgeList();

  constructor(
    private readonly forest: Forest,
    private readonly best: BestEdges,
  ) {}

  rankingOf(node: NodeId): Ranking {
    let ranking = this.rankings.get(node);
    if (!ranking) {
      const edge = this.list.load(this.forest, node).at(this.best.edge[node]);
      ranking = { found: [{ edge, left: 0, right: 0, score: this.best.score(node) }], exhausted: false };
      this.rankings.set(node, ranking);
    }
    return ranking;
  }

  /** Whether the root has a tree of this rank. */
  reach(rank: number, control: Control): boolean {
    const { root } = this.forest;
    while (this.isPending(root, rank)) {
      control.check();
      const path = [root];
      while (path.length > 0) {
        const node = path[path.length - 1];
        const { edge, left, right } = this.rankingOf(node).found.at(-1)!;
        if (right === 0 && this.isPending(edge.left, left + 1)) path.push(edge.left);
        else if (this.isPending(edge.right, right + 1)) path.push(edge.right);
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
    const { edge, left, right } = ranking.found.at(-1)!;
    if (right === 0) this.offer(candidates, { edge, left: left + 1, right });
    this.offer(candidates, { edge, left, right: right + 1 });
    const next = candidates.pop();
    if (next) ranking.found.push(next);
    else ranking.exhausted = true;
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
