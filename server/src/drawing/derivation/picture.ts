import type { TreeNode } from '../../grammar/tree';
import type { PlacedLabel, TreePicture } from '../placed-labels';
import type { Measure } from '../svg';
import { layoutDerivation } from './layout';

export const MARK_FONT_SIZE = 11;
const ROW_HEIGHT = 34;
const GAP = 12;
const MARGIN = 16;
const SHORTEST_LINE = 16;
const BEFORE_MARK = 2;

/** Words on top. A category's `branch` is the ruled line over it, with the combinator's mark at its end. */
export function pictureDerivation(
  nodes: readonly TreeNode[],
  labelWidth: (label: string) => number,
  measure: Measure,
): TreePicture {
  const markWidth = (mark = ''): number =>
    mark ? Math.ceil(measure(mark) * MARK_FONT_SIZE) + BEFORE_MARK : 0;
  const needs = nodes.map(({ label, combinator }) =>
    Math.max(labelWidth(label), markWidth(combinator) + SHORTEST_LINE),
  );
  const { row, rows, columns } = layoutDerivation(nodes, needs, GAP);
  const labels = nodes.map(({ label: text, isWord, combinator, start, end }, node): PlacedLabel => {
    const [left, right] = [MARGIN + columns[start], MARGIN + columns[end] - GAP];
    const [x, y] = [(left + right) / 2, MARGIN + ROW_HEIGHT * (row[node] + 0.5)];
    const placed = { node, text, x, y, width: labelWidth(text), drop: '' };
    if (isWord) return { ...placed, kind: 'word', branch: '', from: { x, y } };
    const lineY = y - ROW_HEIGHT / 2 + 0.5;
    const lineEnd = right - markWidth(combinator);
    return {
      ...placed,
      kind: 'category',
      branch: `M${left} ${lineY}H${lineEnd}`,
      from: { x: left, y: lineY },
      ...(combinator && {
        mark: { text: combinator, x: (lineEnd + BEFORE_MARK + right) / 2, y: lineY + 3.5 },
      }),
    };
  });
  return {
    width: columns[columns.length - 1] - GAP + 2 * MARGIN,
    height: rows * ROW_HEIGHT + 2 * MARGIN,
    labels,
  };
}
