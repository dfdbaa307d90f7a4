import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { nodesMissingFrom } from '../../../server/src/drawing/tree-nodes';
import { TreeDiagram, type TreeDiagramProps } from './tree-diagram';
import './tree-pair.css';
import type { Zoomable } from './viewport';

/** Without `marks`, the nodes that the other tree lacks are marked. */
export interface PairedTree extends Omit<TreeDiagramProps, keyof Zoomable> {
  readonly title: ComponentChildren;
}

interface TreePairProps extends Zoomable {
  readonly left: PairedTree;
  readonly right: PairedTree;
}

/** Two trees side by side, or one above the other on a narrow page. */
export function TreePair({ id, subject, left, right }: TreePairProps): JSX.Element {
  return (
    <div class="tree-pair">
      <Half id={`${id}.left`} subject={subject} tree={left} other={right} />
      <Half id={`${id}.right`} subject={subject} tree={right} other={left} />
    </div>
  );
}

function Half({ tree, other, ...zoomable }: Zoomable & { tree: PairedTree; other: PairedTree }): JSX.Element {
  const { title, ...diagram } = tree;
  const differences = useMemo(
    () => new Map(nodesMissingFrom(tree.nodes, other.nodes).map((node) => [node, 'accent' as const])),
    [tree.nodes, other.nodes],
  );
  return (
    <figure class="stack">
      <figcaption class="bar">{title}</figcaption>
      <TreeDiagram marks={differences} {...diagram} {...zoomable} />
    </figure>
  );
}
