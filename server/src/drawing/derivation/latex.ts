import type { TreeNode } from '../../grammar/tree';
import { layoutDerivation, nodesByRow } from './layout';

/** A plain `tabular` with a column for each word, so it needs no package. */
export function derivationToLatex(nodes: readonly TreeNode[], escape: (text: string) => string): string {
  const layout = layoutDerivation(nodes, new Array<number>(nodes.length).fill(0), 0);
  // The braces keep a [ or * that begins a row from being read as part of the \\ before it.
  const line = (row: readonly TreeNode[], write: (node: TreeNode) => string): string => {
    const cells: string[] = [];
    let filled = 0;
    for (const node of row) {
      for (; filled < node.start; filled++) cells.push('');
      const span = node.end - node.start;
      cells.push(span > 1 ? `\\multicolumn{${span}}{c}{${write(node)}}` : `{${write(node)}}`);
      filled = node.end;
    }
    return `  ${cells.join(' & ')}`;
  };
  const ruled = ({ combinator }: TreeNode): string =>
    combinator ? `\\hrulefill\\raisebox{-.4ex}{\\scriptsize ${escape(combinator)}}` : '\\hrulefill';
  const rows = nodesByRow(nodes, layout).map((row, at) => {
    const labels = line(row, ({ label }) => escape(label));
    return at === 0 ? labels : `${line(row, ruled)} \\\\\n${labels}`;
  });
  return `\\begin{tabular}{*{${nodes[0].end}}{c}}\n${rows.join(' \\\\[-1.5ex]\n')}\n\\end{tabular}`;
}
