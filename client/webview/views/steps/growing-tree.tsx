import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { overlap } from '../../../../server/src/drawing/chart-frame';
import type { PlacedLabel } from '../../../../server/src/drawing/placed-labels';
import type { TreeNode } from '../../../../server/src/drawing/tree-nodes';
import { pictureTree, TREE_FONT_SIZE } from '../../../../server/src/drawing/tree-picture';
import { classes } from '../../components/classes';
import { measureText } from '../../components/measure';
import { boxOf, type Mark, reachOf } from '../../components/tree-diagram';
import { Viewport, type Zoomable } from '../../components/viewport';
import './growing-tree.css';

export interface NodeLook {
  /** `open` is still to be worked on, `ahead` is not there yet, and `hidden` only holds its children together. */
  readonly stage?: 'open' | 'ahead' | 'hidden';
  readonly mark?: Mark | 'active';
}

interface GrowingTreeProps extends Zoomable {
  readonly nodes: readonly TreeNode[];
  readonly lookOf: (node: number) => NodeLook;
  /** The node to keep in view. */
  readonly followed?: number;
  readonly onKey: (key: string) => boolean;
}

/** A tree that a parser is still at work on. */
export function GrowingTree({ nodes, lookOf, followed, ...viewport }: GrowingTreeProps): JSX.Element {
  const picture = useMemo(() => pictureTree(nodes, measureText), [nodes]);
  const drawLabel = (label: PlacedLabel): JSX.Element | null => {
    const { node, kind, x, y } = label;
    const { stage, mark } = lookOf(node);
    if (stage === 'hidden' || (kind === 'empty' && stage)) return null;
    const { parent } = nodes[node];
    const isJoined = kind === 'empty' || (parent >= 0 && lookOf(parent).stage !== 'hidden');
    return (
      <g key={`${kind}${node}`} class={classes(kind, stage, kind !== 'empty' && mark)}>
        {isJoined && <path d={label.branch} />}
        {isJoined && label.drop && <path class="drop" d={label.drop} />}
        <rect {...boxOf(label)} rx={4} />
        <text x={x} y={y + 5}>
          {label.text}
        </text>
      </g>
    );
  };
  const target = picture.labels.find(({ node }) => node === followed);
  return (
    <Viewport
      {...viewport}
      label={t('The tree so far')}
      content={picture}
      anchor={picture.labels[0].x}
      follow={target && boxOf(target)}
    >
      {(view) => (
        <g class="tree growing" font-size={TREE_FONT_SIZE}>
          {picture.labels.filter((label) => overlap(reachOf(label), view)).map(drawLabel)}
        </g>
      )}
    </Viewport>
  );
}
