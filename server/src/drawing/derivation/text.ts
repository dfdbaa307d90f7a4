import { displayWidth } from '../../base/width';
import type { TreeNode } from '../../grammar/tree';
import { layoutDerivation, nodesByRow } from './layout';

const GAP = 2;
const SHORTEST_LINE = 2;

/** Undefined if it is wider than `limit`. */
export function derivationToText(nodes: readonly TreeNode[], limit: number): string | undefined {
  const widths = nodes.map(({ label, combinator }) =>
    Math.max(displayWidth(label), combinator ? combinator.length + SHORTEST_LINE : 1),
  );
  const layout = layoutDerivation(nodes, widths, GAP);
  const { columns } = layout;
  if (columns[columns.length - 1] - GAP > limit) return undefined;
  const line = (row: readonly TreeNode[], write: (node: TreeNode, width: number) => string): string => {
    let [text, filled] = ['', 0];
    for (const node of row) {
      const written = write(node, columns[node.end] - columns[node.start] - GAP);
      text += ' '.repeat(columns[node.start] - filled) + written;
      filled = columns[node.start] + displayWidth(written);
    }
    return text;
  };
  const lines = nodesByRow(nodes, layout).flatMap((row, at) => {
    const labels = line(row, ({ label }, width) => ' '.repeat((width - displayWidth(label)) >> 1) + label);
    return at === 0
      ? [labels]
      : [line(row, ({ combinator = '' }, width) => combinator.padStart(width, '─')), labels];
  });
  return lines.join('\n');
}
