import { t } from '@vscode/l10n';
import { type Control, Refusal } from '../../base/control';
import { type EdgeList, type Forest, NO_NODE, type NodeId } from './forest';
import { orderOf, upwards } from './order';

/** `String(count)` is how the command and the tests spell it. */
export type TreeCount = bigint | 'infinite';

/** Empty rules can square a count at every level, which no memory holds for long. */
const MAX_DIGITS = 100_000;
const TOO_MANY = 1n << BigInt(Math.ceil(MAX_DIGITS * Math.log2(10)));

export function countTrees(forest: Forest, control?: Control): TreeCount {
  if (forest.root === NO_NODE) return 0n;
  if (orderOf(forest, control).cycles.size > 0) return 'infinite';
  return treeCounts(forest, control)(forest.root);
}

/**
 * The number of trees of each node within the root's reach; 1 for an absent child.
 * count(node) = Σ over its edges of count(left) × count(right), in doubles for as long as they are exact.
 */
export const treeCounts = upwards<(node: NodeId) => TreeCount>((forest) => {
  const LARGE = 2 ** 53;
  // Shifted by one, so that NO_NODE has a place.
  const rough = new Float64Array(forest.size + 1);
  rough[NO_NODE + 1] = 1;
  let large: (bigint | undefined)[] | undefined;
  const exact = (node: NodeId): bigint =>
    large ? (large[node + 1] ??= BigInt(rough[node + 1])) : BigInt(rough[node + 1]);
  const exactSum = ({ length, left, right }: EdgeList): bigint => {
    let sum = 0n;
    for (let edge = 0; edge < length; edge++) {
      const first = exact(left[edge]);
      const product = right[edge] === NO_NODE ? first : first * exact(right[edge]);
      sum = edge === 0 ? product : sum + product;
    }
    if (sum < TOO_MANY) return sum;
    throw new Refusal(t('The number of trees has more than {0} digits, which is the limit.', MAX_DIGITS));
  };
  return {
    values: (node) => (rough[node + 1] === Infinity ? 'infinite' : exact(node)),
    node(node, edges) {
      const { length, left, right } = edges;
      let sum = 0;
      for (let edge = 0; edge < length; edge++) sum += rough[left[edge] + 1] * rough[right[edge] + 1];
      if (sum >= LARGE && sum < Infinity) {
        large ??= new Array<bigint | undefined>(forest.size + 1);
        large[node + 1] = exactSum(edges);
        sum = LARGE;
      }
      rough[node + 1] = sum;
    },
    cycle({ members }) {
      for (const member of members) rough[member + 1] = Infinity;
    },
  };
});
