import type { TreeNode } from '../grammar/tree';

interface DerivationLayout {
  /** Each node's row: 0 for a word, and below all its parts for a category. */
  readonly row: Int32Array;
  readonly rows: number;
  /** Where each word's column begins, and last where one more would. A node has those of its words. */
  readonly columns: readonly number[];
}

export function isDerivation({ combinator }: Pick<TreeNode, 'combinator'>): boolean {
  return combinator !== undefined;
}

/**
 * Words on top, and each category under the words that it covers. `widths` is the least room that each node
 * needs; one that lacks room widens its columns evenly. Whole widths give whole positions.
 */
export function layoutDerivation(
  nodes: readonly TreeNode[],
  widths: readonly number[],
  gap: number,
): DerivationLayout {
  const row = new Int32Array(nodes.length);
  const pitch = new Array<number>(nodes[0].end).fill(0);
  for (let at = nodes.length - 1; at >= 0; at--) {
    const { start, end, parent } = nodes[at];
    if (parent >= 0) row[parent] = Math.max(row[parent], row[at] + 1);
    let lacking = widths[at] + gap;
    for (let word = start; word < end; word++) lacking -= pitch[word];
    for (let word = start; word < end && lacking > 0; word++) {
      const share = Math.ceil(lacking / (end - word));
      pitch[word] += share;
      lacking -= share;
    }
  }
  const columns = [0];
  for (const width of pitch) columns.push(columns[columns.length - 1] + width);
  return { row, rows: row[0] + 1, columns };
}

/** The nodes of each row, from left to right. */
export function nodesByRow(nodes: readonly TreeNode[], { row, rows }: DerivationLayout): TreeNode[][] {
  const byRow = Array.from({ length: rows }, (): TreeNode[] => []);
  nodes.forEach((node, at) => byRow[row[at]].push(node));
  return byRow;
}
