import { listNodes, type Tree, type TreeNode } from '../grammar/tree';
import { isDerivation, layoutDerivation } from './derivation-layout';
import { estimateWidth, INK, type Measure, svgDocument, svgText } from './svg';
import { EMPTY_MARK, layoutTree, type TreeLayout } from './tree-layout';
import { isEmptyCategory } from './tree-nodes';

export const TREE_FONT_SIZE = 14;
export const MARK_FONT_SIZE = 11;
export const LABEL_HEIGHT = 22;
/** Rows move apart as the branches between them get longer, so that none is nearly level. */
const BRANCH = { minHeight: 24, maxHeight: 80, slope: 1 / 7 };
const LABEL_PADDING = 10;
const GAP = 8;
const MARGIN = 16;
const DERIVATION = { rowHeight: 34, gap: 12, shortestLine: 16, beforeMark: 2 };

/** A label, by its middle, with the lines that lead to it as SVG paths. */
export interface PlacedLabel {
  /** An index into the tree's nodes. The mark for the empty string has that of its category. */
  readonly node: number;
  readonly kind: 'category' | 'word' | 'empty';
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** From the parent to the row below it. */
  readonly branch: string;
  /** From that row on down to the baseline, for a word that hangs higher. */
  readonly drop: string;
  /** Where the branch begins. */
  readonly from: { readonly x: number; readonly y: number };
  /** In a derivation: the combinator, by the middle of its baseline. */
  readonly mark?: { readonly text: string; readonly x: number; readonly y: number };
}

interface TreePicture {
  readonly width: number;
  readonly height: number;
  readonly labels: readonly PlacedLabel[];
}

/** The geometry that the preview and the exported picture share. */
export function pictureTree(nodes: readonly TreeNode[], measure: Measure = estimateWidth): TreePicture {
  const widthOf = (text: string): number => Math.ceil(measure(text) * TREE_FONT_SIZE) + LABEL_PADDING;
  if (isDerivation(nodes[0])) return pictureDerivation(nodes, widthOf, measure);
  const emptyWidth = widthOf(EMPTY_MARK);
  const widths = nodes.map(({ label }) => Math.max(emptyWidth, widthOf(label)));
  const layout = layoutTree(nodes, widths, GAP);
  const tops = rowTops(nodes, layout);

  const place = (node: number, kind: PlacedLabel['kind'], parent: number): PlacedLabel => {
    const x = MARGIN + layout.x[node];
    const row = kind === 'category' ? layout.row[node] : layout.wordRow;
    const y = tops[row] + LABEL_HEIGHT / 2;
    const text = kind === 'empty' ? EMPTY_MARK : nodes[node].label;
    const placed = { node, kind, text, x, y, width: widths[node] };
    if (parent < 0) return { ...placed, branch: '', drop: '', from: { x, y } };
    const from = { x: MARGIN + layout.x[parent], y: tops[layout.row[parent]] + LABEL_HEIGHT };
    const knee = tops[layout.row[parent] + 1];
    const drop = knee < tops[row] ? `M${x} ${knee}V${tops[row]}` : '';
    return { ...placed, branch: `M${from.x} ${from.y}L${x} ${knee}`, drop, from };
  };

  const labels = nodes.flatMap(({ isWord, parent }, at) => {
    const label = place(at, isWord ? 'word' : 'category', parent);
    return isEmptyCategory(nodes, at) ? [label, place(at, 'empty', at)] : [label];
  });
  return { width: layout.width + 2 * MARGIN, height: tops[layout.wordRow] + LABEL_HEIGHT + MARGIN, labels };
}

function rowTops(nodes: readonly TreeNode[], { x, row, wordRow }: TreeLayout): number[] {
  const widest = new Float64Array(wordRow);
  nodes.forEach(({ parent }, at) => {
    if (parent >= 0) widest[row[parent]] = Math.max(widest[row[parent]], Math.abs(x[at] - x[parent]));
  });
  const tops = [MARGIN];
  for (const run of widest) {
    const rise = Math.min(BRANCH.maxHeight, Math.max(BRANCH.minHeight, Math.round(run * BRANCH.slope)));
    tops.push(tops[tops.length - 1] + LABEL_HEIGHT + rise);
  }
  return tops;
}

/** Words on top. A category's `branch` is the ruled line over it, with the combinator's mark at its end. */
function pictureDerivation(
  nodes: readonly TreeNode[],
  labelWidth: (label: string) => number,
  measure: Measure,
): TreePicture {
  const { rowHeight, gap, shortestLine, beforeMark } = DERIVATION;
  const markWidth = (mark = ''): number =>
    mark ? Math.ceil(measure(mark) * MARK_FONT_SIZE) + beforeMark : 0;
  const needs = nodes.map(({ label, combinator }) =>
    Math.max(labelWidth(label), markWidth(combinator) + shortestLine),
  );
  const { row, rows, columns } = layoutDerivation(nodes, needs, gap);
  const labels = nodes.map(({ label: text, isWord, combinator, start, end }, node): PlacedLabel => {
    const [left, right] = [MARGIN + columns[start], MARGIN + columns[end] - gap];
    const [x, y] = [(left + right) / 2, MARGIN + rowHeight * (row[node] + 0.5)];
    const placed = { node, text, x, y, width: labelWidth(text), drop: '' };
    if (isWord) return { ...placed, kind: 'word', branch: '', from: { x, y } };
    const lineY = y - rowHeight / 2 + 0.5;
    const lineEnd = right - markWidth(combinator);
    return {
      ...placed,
      kind: 'category',
      branch: `M${left} ${lineY}H${lineEnd}`,
      from: { x: left, y: lineY },
      ...(combinator && {
        mark: { text: combinator, x: (lineEnd + beforeMark + right) / 2, y: lineY + 3.5 },
      }),
    };
  });
  return {
    width: columns[columns.length - 1] - gap + 2 * MARGIN,
    height: rows * rowHeight + 2 * MARGIN,
    labels,
  };
}

const STYLES = {
  category: `fill="${INK.category}"`,
  word: `fill="${INK.text}"`,
  empty: `fill="${INK.line}"`,
};

export function treeToSvg(tree: Tree): string {
  const picture = pictureTree(listNodes(tree));
  const { labels } = picture;
  const stroke = `fill="none" stroke="${INK.line}" stroke-linecap="round"`;
  return svgDocument(picture, TREE_FONT_SIZE, [
    `<path d="${labels.map(({ branch }) => branch).join('')}" ${stroke}/>`,
    `<path d="${labels.map(({ drop }) => drop).join('')}" ${stroke} stroke-dasharray="1 4"/>`,
    ...labels.map(({ text, x, y, kind }) => svgText(text, x, y + 5, STYLES[kind])),
    ...labels.flatMap(({ mark }) =>
      mark ? svgText(mark.text, mark.x, mark.y, `${STYLES.word} font-size="${MARK_FONT_SIZE}"`) : [],
    ),
  ]);
}
