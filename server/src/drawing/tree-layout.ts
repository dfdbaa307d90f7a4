import { childrenOf, type TreeNode } from './tree-nodes';

/** What stands on the baseline under a category that derives no words. */
export const EMPTY_MARK = 'ε';

export interface TreeLayout {
  /** The middle of each node's label. */
  readonly x: Float64Array;
  /** Each node's row: its depth, but `wordRow` for a word. */
  readonly row: Int32Array;
  readonly wordRow: number;
  readonly width: number;
}

/**
 * Each subtree gets a strip of its own, as wide as all that is in it, so no label or line meets another
 * subtree's. A node stands midway between its first and last child. Whole widths give whole positions.
 */
export function layoutTree(nodes: readonly TreeNode[], widths: readonly number[], gap: number): TreeLayout {
  const children = childrenOf(nodes);
  const x = new Float64Array(nodes.length);
  const reachLeft = new Float64Array(nodes.length);
  const reachRight = new Float64Array(nodes.length);
  // Children first: x is for now the offset from the parent.
  for (let at = nodes.length - 1; at >= 0; at--) {
    const below = children[at];
    reachLeft[at] = Math.floor((widths[at] - 1) / 2);
    reachRight[at] = widths[at] - reachLeft[at];
    if (below.length === 0) continue;
    for (let k = 1; k < below.length; k++) {
      x[below[k]] = x[below[k - 1]] + reachRight[below[k - 1]] + gap + reachLeft[below[k]];
    }
    const [first, last] = [below[0], below[below.length - 1]];
    const middle = Math.floor(x[last] / 2);
    for (const child of below) x[child] -= middle;
    reachLeft[at] = Math.max(reachLeft[at], reachLeft[first] - x[first]);
    reachRight[at] = Math.max(reachRight[at], reachRight[last] + x[last]);
  }
  nodes.forEach(({ parent }, at) => (x[at] += parent < 0 ? reachLeft[at] : x[parent]));
  return { x, width: reachLeft[0] + reachRight[0], ...assignRows(nodes) };
}

function assignRows(nodes: readonly TreeNode[]): Pick<TreeLayout, 'row' | 'wordRow'> {
  const row = new Int32Array(nodes.length);
  let wordRow = 0;
  nodes.forEach(({ parent, isWord }, at) => {
    row[at] = parent < 0 ? 0 : row[parent] + 1;
    wordRow = Math.max(wordRow, isWord ? row[at] : row[at] + 1);
  });
  nodes.forEach(({ isWord }, at) => {
    if (isWord) row[at] = wordRow;
  });
  return { row, wordRow };
}
