import type { Control } from '../../base/control';
import { type Tree, walkTree } from '../../grammar/tree';
import { type Forest, perForest } from './forest';
import { kthBestTree } from './k-best';
import { treeAt } from './tree-at';
import type { ScoredTree } from './unfold';

/** Ranking takes time and memory for every tree before the one asked for. */
export const RANKED_TREES = 10_000;

/** More than rounding can set apart two sums of the same weights. */
export const TIE = 1e-6;

/**
 * Like `treeAt`, but the first RANKED_TREES indices go to the best trees, in order. Each later index keeps its
 * own tree, unless that was ranked: it then takes the tree that lost its index to that rank, and so on.
 */
export function rankedTreeAt(forest: Forest, index: bigint, control?: Control): ScoredTree | undefined {
  if (index < RANKED_TREES) return kthBestTree(forest, Number(index), control);
  let found = treeAt(forest, index, control);
  const followed = new Set<number>();
  while (found && found.logProb >= kthBestTree(forest, RANKED_TREES - 1, control)!.logProb - TIE) {
    const rank = ranksOf(forest, control).get(keyOf(found.tree));
    if (rank === undefined || followed.has(rank)) break;
    followed.add(rank);
    found = treeAt(forest, BigInt(rank), control);
  }
  return found;
}

const ranksOf = perForest((forest, control) => {
  const ranks = new Map<string, number>();
  for (let rank = 0; rank < RANKED_TREES; rank++) {
    control.check();
    ranks.set(keyOf(kthBestTree(forest, rank, control)!.tree), rank);
  }
  return ranks;
});

/** The same for two trees only if they have the same rules and words. */
export function keyOf(tree: Tree): string {
  const parts: (string | number)[] = [];
  walkTree(tree, ({ rule, label, children }) => parts.push(rule ?? label, children.length));
  return parts.join(' ');
}
