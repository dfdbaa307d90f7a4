import type { JSX } from 'preact';
import type { Box, ChartFrame, Span } from '../../../server/src/drawing/chart-frame';
import {
  type ChartCell,
  type ChartValue,
  placeEntries,
  spanName,
} from '../../../server/src/drawing/chart-picture';
import { measureText } from './measure';

const TEXT_HEIGHT = 16;
const ASCENT = 12;
const BEND = 0.15;

/** An entry, or a word. Where the cell shows no such entry, an arrow points at the cell. */
interface ArrowEnd extends Span {
  readonly label: string;
  readonly isWord?: boolean;
}

export type Arrow = readonly [from: ArrowEnd, to: ArrowEnd];

interface ChartArrowsProps {
  readonly arrows: readonly Arrow[];
  readonly frame: ChartFrame;
  readonly cells: ReadonlyMap<string, ChartCell>;
  readonly value: ChartValue;
}

/** Both ends are ringed. Within one cell there is no room for the arrow itself. */
export function ChartArrows({ arrows, frame, cells, value }: ChartArrowsProps): JSX.Element {
  const boxOf = (end: ArrowEnd): Box => {
    const box = end.isWord ? frame.wordBox(end.start) : frame.cellBox(end);
    const cell = end.isWord ? undefined : cells.get(spanName(end));
    const placed =
      cell && placeEntries(cell, value, box, measureText).find(({ entry }) => entry.label === end.label);
    if (!placed)
      return {
        ...centreOf(box),
        width: 0,
        height: 0,
        ...(end.isWord && { ...box, y: box.y + 4, height: box.height - 8 }),
      };
    return {
      x: box.x + placed.x - 3,
      y: box.y + placed.y - ASCENT,
      width: placed.width + 6,
      height: TEXT_HEIGHT,
    };
  };
  return (
    <g class="arrows">
      <marker
        id="arrowhead"
        viewBox="0 0 8 8"
        refX={7}
        refY={4}
        markerWidth={5}
        markerHeight={5}
        orient="auto"
      >
        <path d="M0 0L8 4L0 8z" />
      </marker>
      {arrows.map(([from, to]) => (
        <>
          {(to.isWord || spanName(from) !== spanName(to)) && (
            <path class="arrow" d={curve(boxOf(from), boxOf(to))} marker-end="url(#arrowhead)" />
          )}
          <rect class="made" {...boxOf(from)} rx={4} />
          {!to.isWord && <rect {...boxOf(to)} rx={4} />}
        </>
      ))}
    </g>
  );
}

type Point = Pick<Box, 'x' | 'y'>;

function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** Bent downwards or to the right, so as to pass beside the entries that lie between its ends. */
function curve(from: Box, to: Box): string {
  const [a, b] = [centreOf(from), centreOf(to)];
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const normal = { x: (b.y - a.y) / length, y: (a.x - b.x) / length };
  const bend = BEND * length * (normal.x + normal.y > 0 ? 1 : -1);
  const via = { x: (a.x + b.x) / 2 + bend * normal.x, y: (a.y + b.y) / 2 + bend * normal.y };
  const [first, last] = [edgeTowards(from, via), edgeTowards(to, via)];
  return `M${first.x} ${first.y}Q${via.x} ${via.y} ${last.x} ${last.y}`;
}

function edgeTowards(box: Box, target: Point): Point {
  const { x, y } = centreOf(box);
  const [right, down] = [target.x - x, target.y - y];
  const share = Math.min(box.width / 2 / Math.abs(right), box.height / 2 / Math.abs(down), 1) || 0;
  return { x: x + share * right, y: y + share * down };
}
