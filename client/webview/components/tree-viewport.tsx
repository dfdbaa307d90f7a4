import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Box, overlap } from '../../../server/src/drawing/chart-frame';
import type { TreeNode } from '../../../server/src/drawing/tree-nodes';
import {
  LABEL_HEIGHT,
  MARK_FONT_SIZE,
  pictureTree,
  type PlacedLabel,
  TREE_FONT_SIZE,
} from '../../../server/src/drawing/tree-picture';
import { classes } from './classes';
import { measureText } from './measure';
import './tree-viewport.css';
import { Viewport, type ViewportProps } from './viewport';

export interface LabelLook {
  readonly classes: readonly unknown[];
  /** Leaves out the line from its parent. */
  readonly isLoose?: boolean;
  /** For the label's box and text, without that line. */
  readonly target?: JSX.IntrinsicElements['g'];
}

interface TreeViewportProps extends Omit<ViewportProps, 'content' | 'anchor' | 'follow' | 'children'> {
  readonly nodes: readonly TreeNode[];
  /** The node to keep in view. */
  readonly followed?: number;
  /** Undefined hides the label. */
  readonly lookOf: (label: PlacedLabel) => LabelLook | undefined;
}

/** Draws as much of a tree as is in view. */
export function TreeViewport({ nodes, followed, lookOf, ...viewport }: TreeViewportProps): JSX.Element {
  const picture = useMemo(() => pictureTree(nodes, measureText), [nodes]);
  const drawLabel = (label: PlacedLabel): JSX.Element | null => {
    const look = lookOf(label);
    if (!look) return null;
    const { node, kind, text, x, y, branch, drop, mark } = label;
    return (
      <g key={`${kind}${node}`} class={classes(kind, ...look.classes)}>
        {!look.isLoose && <path d={branch} />}
        {!look.isLoose && drop && <path class="drop" d={drop} />}
        {mark && (
          <text class="combinator" x={mark.x} y={mark.y} font-size={MARK_FONT_SIZE}>
            {mark.text}
          </text>
        )}
        <g {...look.target}>
          <rect {...boxOf(label)} rx={4} />
          <text x={x} y={y + 5}>
            {text}
          </text>
        </g>
      </g>
    );
  };
  const target = picture.labels.find(({ node }) => node === followed);
  return (
    <Viewport {...viewport} content={picture} anchor={picture.labels[0].x} follow={target && boxOf(target)}>
      {(view) => (
        <g class="tree" font-size={TREE_FONT_SIZE}>
          {picture.labels.filter((label) => overlap(reachOf(label), view)).map(drawLabel)}
        </g>
      )}
    </Viewport>
  );
}

function boxOf({ x, y, width }: PlacedLabel): Box {
  return { x: x - width / 2, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT };
}

/** Holds a label and the line from its parent, or the ruled line over it. */
function reachOf({ x, y, width, from }: PlacedLabel): Box {
  const reach = Math.abs(x - from.x) + width / 2;
  return { x: x - reach, y: from.y - LABEL_HEIGHT, width: 2 * reach, height: y - from.y + 2 * LABEL_HEIGHT };
}
