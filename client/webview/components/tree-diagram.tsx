import { t } from '@vscode/l10n';
import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { type Box, overlap } from '../../../server/src/drawing/chart-frame';
import { isDerivation } from '../../../server/src/drawing/derivation/layout';
import { MARK_FONT_SIZE } from '../../../server/src/drawing/derivation/picture';
import type { PlacedLabel } from '../../../server/src/drawing/placed-labels';
import {
  childrenOf,
  joinSides,
  subtreeEnd,
  type TreeNode,
  wordsUnder,
} from '../../../server/src/drawing/tree-nodes';
import { LABEL_HEIGHT, pictureTree, TREE_FONT_SIZE } from '../../../server/src/drawing/tree-picture';
import { classes } from './classes';
import { measureText } from './measure';
import { Viewport, type Zoomable } from './viewport';
import './tree-diagram.css';

export type Mark = 'accent' | 'good' | 'bad';

export interface TreeDiagramProps extends Zoomable {
  readonly nodes: readonly TreeNode[];
  /** By index into `nodes`. */
  readonly marks?: ReadonlyMap<number, Mark>;
  /** A click, or Enter. */
  readonly onPick?: (node: number) => void;
  /** Replaces the rule in the caption of the node under the pointer or the keyboard. */
  readonly describe?: (node: number) => ComponentChildren;
}

export function TreeDiagram({ nodes, marks, onPick, describe, ...zoomable }: TreeDiagramProps): JSX.Element {
  const picture = useMemo(() => pictureTree(nodes, measureText), [nodes]);
  const children = useMemo(() => childrenOf(nodes), [nodes]);
  const [pointed, point] = useState<{ node: number; byKey?: boolean } | null>(null);
  const active = pointed && pointed.node < nodes.length ? pointed.node : undefined;
  const activeEnd = active === undefined ? 0 : subtreeEnd(nodes, active);

  const onKey = (key: string): boolean => {
    if (key === 'Enter' && active !== undefined) onPick?.(active);
    else if (key === 'Escape') point(null);
    else if (key.startsWith('Arrow')) {
      point({
        node: active === undefined ? 0 : (neighbour(nodes, children, active, key) ?? active),
        byKey: true,
      });
    } else return false;
    return true;
  };

  const drawLabel = (label: PlacedLabel): JSX.Element => {
    const { node, kind } = label;
    const isActive = node === active && kind !== 'empty';
    const isBelow = active !== undefined && node >= active && node < activeEnd && !isActive;
    const mark = kind === 'empty' ? undefined : marks?.get(node);
    return (
      <g key={`${kind}${node}`} class={classes(kind, mark, isActive && 'active', isBelow && 'below')}>
        <path d={label.branch} />
        {label.mark && (
          <text class="combinator" x={label.mark.x} y={label.mark.y} font-size={MARK_FONT_SIZE}>
            {label.mark.text}
          </text>
        )}
        {label.drop && <path class="drop" d={label.drop} />}
        <g
          class={onPick ? 'node pickable' : 'node'}
          onPointerEnter={() => point({ node })}
          onPointerLeave={() => point(null)}
          onClick={() => onPick?.(node)}
        >
          <rect {...boxOf(label)} rx={4} />
          <text x={label.x} y={label.y + 5}>
            {label.text}
          </text>
        </g>
      </g>
    );
  };

  const followed = pointed?.byKey ? picture.labels.find(({ node }) => node === active) : undefined;
  const caption = active !== undefined && (
    <>
      {nodes[active].fullLabel && (
        <div class="code full-label">{nodes[active].fullLabel.replaceAll(',', ',\u200b')}</div>
      )}
      <div class="code ellipsis">{describe?.(active) ?? localRule(nodes, children, active)}</div>
      <div class="muted ellipsis">{wordsUnder(nodes, active).join(' ') || t('no words')}</div>
    </>
  );
  return (
    <Viewport
      {...zoomable}
      label={t('Tree. The arrow keys move from node to node.')}
      content={picture}
      anchor={picture.labels[0].x}
      follow={followed && boxOf(followed)}
      caption={caption}
      onKey={onKey}
      onBlur={() => point(null)}
    >
      {(view) => (
        <g class="tree" font-size={TREE_FONT_SIZE}>
          {picture.labels.filter((label) => overlap(reachOf(label), view)).map(drawLabel)}
        </g>
      )}
    </Viewport>
  );
}

export function boxOf({ x, y, width }: PlacedLabel): Box {
  return { x: x - width / 2, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT };
}

/** Holds a label and the line from its parent, or the ruled line over it. */
export function reachOf({ x, y, width, from }: PlacedLabel): Box {
  const reach = Math.abs(x - from.x) + width / 2;
  return {
    x: x - reach,
    y: from.y - LABEL_HEIGHT,
    width: 2 * reach,
    height: y - from.y + 2 * LABEL_HEIGHT,
  };
}

function neighbour(
  nodes: readonly TreeNode[],
  children: number[][],
  at: number,
  key: string,
): number | undefined {
  const { parent } = nodes[at];
  const [toChild, toParent] = isDerivation(nodes[0]) ? ['ArrowUp', 'ArrowDown'] : ['ArrowDown', 'ArrowUp'];
  if (key === toChild) return children[at][0];
  if (parent < 0) return undefined;
  if (key === toParent) return parent;
  return children[parent][children[parent].indexOf(at) + (key === 'ArrowLeft' ? -1 : 1)];
}

/** The rule as the tree shows it. A word has its parent's. */
function localRule(nodes: readonly TreeNode[], children: number[][], at: number): string {
  const head = nodes[at].isWord ? Math.max(0, nodes[at].parent) : at;
  const { label, combinator } = nodes[head];
  const parts = children[head].map((child) => nodes[child].label).join(' ');
  return combinator ? `${parts} ⇒ ${label} (${combinator})` : joinSides(label, parts);
}
