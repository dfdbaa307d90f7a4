import { Graph, layout } from '@dagrejs/dagre';
import type { NetworkPart, ShownArc } from '../explain/networks/parts';
import type { Box, Size } from './chart-frame';
import { estimateWidth, INK, type Measure, svgDocument, svgText } from './svg';

export type { NetworkPart };

export const NETWORK_FONT_SIZE = 13;
export const KIND_FONT_SIZE = 9;
const NODE_HEIGHT = 28;
const LABEL = { height: 32, bareHeight: 18, padding: 12 };
const SPACING = { rankdir: 'LR', nodesep: 10, edgesep: 14, ranksep: 26, marginx: 16, marginy: 16 } as const;
const ARROW = { length: 7, halfWidth: 3.5 };
const POP_LENGTH = 18;

interface Point {
  readonly x: number;
  readonly y: number;
}

interface PlacedNode extends Box {
  readonly id: number;
  readonly partial: boolean;
  readonly text: string;
  readonly textAt: Point;
}

/** The box is its label's. `line` and `head` are SVG paths. */
export interface PlacedArc extends ShownArc, Box {
  readonly line: string;
  readonly head: string;
  readonly kindAt: Point;
  readonly labelAt: Point;
}

interface NetworkPicture extends Size {
  readonly nodes: readonly PlacedNode[];
  readonly arcs: readonly PlacedArc[];
}

/** The geometry that the preview and the exported picture share. A label is a node to dagre, so none overlap. */
export function pictureNetwork(part: NetworkPart, measure: Measure = estimateWidth): NetworkPicture {
  const textOf = (node: number): string => (node === 0 ? part.name : String(node));
  const graph = new Graph().setGraph({ ...SPACING });
  for (const { id } of part.nodes) {
    const width = Math.max(NODE_HEIGHT, Math.ceil(measure(textOf(id)) * NETWORK_FONT_SIZE) + 18);
    graph.setNode(`n${id}`, { width, height: NODE_HEIGHT });
  }
  for (const { id, kind, label, from, to } of part.arcs) {
    const width = Math.max(measure(label) * NETWORK_FONT_SIZE, measure(kind) * KIND_FONT_SIZE);
    graph.setNode(`a${id}`, {
      width: Math.ceil(width) + LABEL.padding,
      height: label ? LABEL.height : LABEL.bareHeight,
    });
    // The weight holds a label next to the node where the choice is made.
    graph.setEdge(`n${from}`, `a${id}`, { weight: 4 });
    if (kind !== 'POP') graph.setEdge(`a${id}`, `n${to}`, { weight: 1 });
  }
  // Depth-first order has no crossing to remove, and keeps the alternatives as they are written.
  layout(graph, { disableOptimalOrderHeuristic: true });

  const boxOf = (name: string): Box => {
    const { x, y, width, height } = graph.node(name) as Box;
    return { x: x - width / 2, y: y - height / 2, width, height };
  };
  const nodes = part.nodes.map((node) => {
    const box = boxOf(`n${node.id}`);
    return { ...node, ...box, text: textOf(node.id), textAt: inMiddle(box, box.height / 2 + 4.5) };
  });
  const columns = columnEdges(graph.nodes().map(boxOf));
  const arcs = part.arcs.map((arc) => {
    const box = boxOf(`a${arc.id}`);
    const isPop = arc.kind === 'POP';
    const tip = isPop ? { ...right(box), x: right(box).x + POP_LENGTH } : left(boxOf(`n${arc.to}`));
    const bends = isPop
      ? []
      : (graph.edge(`a${arc.id}`, `n${arc.to}`) as { points: Point[] }).points.slice(1, -1);
    const toLabel = [right(boxOf(`n${arc.from}`)), left(box)];
    const fromLabel = [right(box), ...bends, { ...tip, x: tip.x - ARROW.length }];
    return {
      ...arc,
      ...box,
      line: route(toLabel, columns) + route(fromLabel, columns),
      head: `M${tip.x} ${tip.y}l${-ARROW.length} ${-ARROW.halfWidth}v${2 * ARROW.halfWidth}z`,
      kindAt: inMiddle(box, 12),
      labelAt: inMiddle(box, 26),
    };
  });
  const { width, height } = graph.graph() as Size;
  return { width: width + POP_LENGTH, height, nodes, arcs };
}

const left = ({ x, y, height }: Box): Point => ({ x, y: y + height / 2 });
const right = (box: Box): Point => ({ ...left(box), x: box.x + box.width });
const inMiddle = ({ x, y, width }: Box, down: number): Point => ({ x: x + width / 2, y: y + down });

/** From left to right, how far each column's widest box reaches. */
function columnEdges(boxes: readonly Box[]): [left: number, right: number][] {
  const columns: [number, number][] = [];
  for (const { x, width } of boxes.toSorted((a, b) => a.x - b.x)) {
    if (x > (columns.at(-1)?.[1] ?? -Infinity)) columns.push([x, x + width]);
  }
  return columns;
}

/** Level through each column and curved only in the gaps between them, so that no line crosses a label. */
function route(way: readonly Point[], columns: readonly [number, number][]): string {
  const columnOf = ({ x }: Point): number =>
    columns.findIndex(([from, to]) => x >= from - ARROW.length - 0.5 && x <= to + 0.5);
  const stops = way.filter((point, at) => at === way.length - 1 || columnOf(point) >= 0);
  const pieces = stops.slice(1).map((to, at) => {
    const from = stops[at];
    if (from.y === to.y) return `H${to.x}`;
    const [begin, end] = [columns[columnOf(from)][1], Math.min(to.x, columns[columnOf(to)][0])];
    const middle = (begin + end) / 2;
    return `H${begin}C${middle} ${from.y} ${middle} ${to.y} ${end} ${to.y}H${to.x}`;
  });
  return `M${way[0].x} ${way[0].y}${pieces.join('')}`;
}

export function networkToSvg(part: NetworkPart): string {
  const picture = pictureNetwork(part);
  const rect = ({ x, y, width, height }: Box, style: string): string =>
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="none" ${style}/>`;
  const text = (label: string, { x, y }: Point, style: string): string => svgText(label, x, y, style);
  const arcs = picture.arcs.flatMap(({ line, head, kind, kindAt, label, labelAt, ...box }) => [
    `<path d="${line}" fill="none" stroke="${INK.line}"/><path d="${head}" fill="${INK.line}"/>`,
    kind === 'PUSH' ? rect(box, `rx="4" stroke="${INK.category}"`) : '',
    text(kind, kindAt, `font-size="${KIND_FONT_SIZE}" fill="${INK.line}"`),
    label && text(label, labelAt, `fill="${kind === 'WRD' ? INK.text : INK.category}"`),
  ]);
  const nodes = picture.nodes.flatMap((node) => [
    rect(
      node,
      `rx="${node.height / 2}" stroke="${INK.text}"${node.partial ? ' stroke-dasharray="3 3"' : ''}`,
    ),
    text(node.text, node.textAt, `fill="${INK.text}"`),
  ]);
  return svgDocument(picture, NETWORK_FONT_SIZE, [...arcs.filter(Boolean), ...nodes]);
}
