import { displayWidth } from '../base/width';
import { listNodes, toBrackets, type Tree, type TreeNode } from '../grammar/tree';
import { isDerivation, layoutDerivation, nodesByRow } from './derivation-layout';
import { EMPTY_MARK, layoutTree, type TreeLayout } from './tree-layout';
import { childrenOf, isEmptyCategory } from './tree-nodes';

/** Both drawings take space quadratic in the depth, and nobody reads one deeper than this. */
const MAX_DRAWN_DEPTH = 500;
const GAP = 2;
/** Of a derivation's ruled line, before its combinator. */
const SHORTEST_LINE = 2;

/** A tree for a terminal: drawn top-down if it fits in `columns`, otherwise as an indented list. */
export function treeToText(tree: Tree, columns = Infinity): string {
  const nodes = listNodes(tree);
  const derivation =
    isDerivation(tree) && nodes[0].end <= MAX_DRAWN_DEPTH && derivationToText(nodes, columns);
  if (derivation) return derivation;
  const widths = nodes.map(({ label }) => Math.max(1, displayWidth(label)));
  const layout = layoutTree(nodes, widths, GAP);
  if (layout.wordRow > MAX_DRAWN_DEPTH) return toBrackets(tree);
  const isDrawn = layout.width <= columns && !isDerivation(tree);
  return (isDrawn ? drawTopDown(nodes, layout) : drawIndented(nodes)).join('\n');
}

/** Labels are on the even lines and branches on the odd. Preorder fills each line from left to right. */
function drawTopDown(nodes: readonly TreeNode[], { x, row, wordRow }: TreeLayout): string[] {
  const lines = new Array<string>(2 * wordRow + 1).fill('');
  const filled = new Int32Array(lines.length);
  const write = (line: number, column: number, text: string): void => {
    lines[line] += ' '.repeat(column - filled[line]) + text;
    filled[line] = column + displayWidth(text);
  };
  const dropToBaseline = (from: number, column: number): void => {
    for (let line = from; line < 2 * wordRow; line++) write(line, column, '│');
  };
  const children = childrenOf(nodes);
  nodes.forEach(({ label, isWord, parent }, at) => {
    write(2 * row[at], x[at] - Math.max(0, (displayWidth(label) - 1) >> 1), label);
    if (isWord) {
      if (parent >= 0) dropToBaseline(2 * row[parent] + 2, x[at]);
    } else if (isEmptyCategory(nodes, at)) {
      dropToBaseline(2 * row[at] + 1, x[at]);
      write(2 * wordRow, x[at], EMPTY_MARK);
    } else {
      const stems = children[at].map((child) => x[child]);
      write(2 * row[at] + 1, stems[0], branchLine(x[at], stems));
    }
  });
  return lines;
}

function branchLine(trunk: number, stems: readonly number[]): string {
  if (stems.length === 1) return '│';
  const line = new Array<string>(stems[stems.length - 1] - stems[0] + 1).fill('─');
  for (const stem of stems) line[stem - stems[0]] = '┬';
  line[trunk - stems[0]] = stems.includes(trunk) ? '┼' : '┴';
  return `┌${line.slice(1, -1).join('')}┐`;
}

function drawIndented(nodes: readonly TreeNode[]): string[] {
  const children = childrenOf(nodes);
  const indents: string[] = [];
  const lines: string[] = [];
  nodes.forEach(({ label: category, combinator, isWord, parent }, at) => {
    const label = combinator ? `${category}  ${combinator}` : category;
    const isLast = children[parent]?.at(-1) === at;
    indents[at] = parent < 0 ? '' : indents[parent] + (isLast ? '   ' : '│  ');
    if (isWord && children[parent]?.length === 1) lines[lines.length - 1] += ` ${label}`;
    else lines.push(parent < 0 ? label : `${indents[parent]}${isLast ? '└─' : '├─'} ${label}`);
    if (isEmptyCategory(nodes, at)) lines[lines.length - 1] += ` ${EMPTY_MARK}`;
  });
  return lines;
}

/** Undefined if it is wider than `limit`. */
function derivationToText(nodes: readonly TreeNode[], limit: number): string | undefined {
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
