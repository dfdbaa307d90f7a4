import type { Control } from '../../base/control';
import { shortestEdges } from './best';
import { countTrees, type TreeCount, treeCounts } from './count';
import { type Edge, EdgeList, type Forest } from './forest';
import { type Choice, type ScoredTree, unfold } from './unfold';

/**
 * The tree with an index, counted from 0, found without listing the others. Every tree has exactly one index.
 *
 * At each node, the edges with finitely many trees take the first indices, a block each. The others take
 * the rest in turn, beginning with the edge of the smallest tree. So each step down either lowers the index or
 * follows a smallest tree, and the descent ends even in a forest with cycles.
 */
export function treeAt(forest: Forest, index: bigint, control?: Control): ScoredTree | undefined {
  const total = countTrees(forest, control);
  if (index < 0n || (total !== 'infinite' && index >= total)) return undefined;
  const countOf = treeCounts(forest, control);
  const list = new EdgeList();
  const divide = (edge: Edge, rest: bigint): Choice<bigint> => {
    const [left, right] = splitIndex(rest, countOf(edge.left), countOf(edge.right));
    return { edge, left, right };
  };
  return unfold(forest, forest.root, index, (node, rest) => {
    const endless: Edge[] = [];
    for (const [at, edge] of list.load(forest, node).toArray().entries()) {
      const left = countOf(edge.left);
      const right = countOf(edge.right);
      if (left === 'infinite' || right === 'infinite') {
        if (at === shortestEdges(forest, control).edge[node]) endless.unshift(edge);
        else endless.push(edge);
      } else if (rest < left * right) return divide(edge, rest);
      else rest -= left * right;
    }
    const turns = BigInt(endless.length);
    return divide(endless[Number(rest % turns)], rest / turns);
  });
}

/** A one-to-one map from an edge's indices to pairs of its children's. Neither part exceeds the index. */
function splitIndex(index: bigint, left: TreeCount, right: TreeCount): [bigint, bigint] {
  if (right !== 'infinite') return [index / right, index % right];
  if (left !== 'infinite') return [index % left, index / left];
  const halves: [bigint, bigint] = [0n, 0n];
  for (let bit = 0n, rest = index; rest > 0n; bit++, rest >>= 2n) {
    halves[0] |= ((rest >> 1n) & 1n) << bit;
    halves[1] |= (rest & 1n) << bit;
  }
  return halves;
}
