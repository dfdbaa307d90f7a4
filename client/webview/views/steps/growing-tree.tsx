import { t } from '@vscode/l10n';
import type { JSX } from 'preact';
import type { TreeNode } from '../../../../server/src/drawing/tree-nodes';
import type { PlacedLabel } from '../../../../server/src/drawing/tree-picture';
import type { Mark } from '../../components/tree-diagram';
import { type LabelLook, TreeViewport } from '../../components/tree-viewport';
import type { Zoomable } from '../../components/viewport';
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
export function GrowingTree({ lookOf, ...props }: GrowingTreeProps): JSX.Element {
  const lookOfLabel = ({ node, kind }: PlacedLabel): LabelLook | undefined => {
    const { stage, mark } = lookOf(node);
    if (stage === 'hidden' || (kind === 'empty' && stage)) return undefined;
    if (kind === 'empty') return { classes: [] };
    const { parent } = props.nodes[node];
    return { classes: [stage, mark], isLoose: parent < 0 || lookOf(parent).stage === 'hidden' };
  };
  return <TreeViewport {...props} label={t('The tree so far')} lookOf={lookOfLabel} />;
}
