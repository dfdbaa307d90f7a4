import { t } from '@vscode/l10n';
import { Refusal } from '../../base/control';
import { LIMITS } from '../../base/limits';
import { branch, type Tree, wordTree } from '../../grammar/tree';
import { type Edge, type Forest, NO_NODE, NO_RULE, type NodeId } from './forest';

export interface ScoredTree {
  readonly tree: Tree;
  /** The natural logarithm of the product of the tree's weights. */
  readonly logProb: number;
}

/** The edge to take at a node, and which tree of each child to take. */
export interface Choice<Which> {
  readonly edge: Edge;
  readonly left: Which;
  readonly right: Which;
}

export function checkTreeSize(nodes: number): void {
  if (nodes <= LIMITS.treeNodes) return;
  throw new Refusal(t('The tree has more than {0} nodes, which is the limit.', LIMITS.treeNodes));
}

/** Builds the tree of `top` that `choose` picks, edge by edge from the top down. */
export function unfold<Which>(
  forest: Forest,
  top: NodeId,
  which: Which,
  choose: (node: NodeId, which: Which) => Choice<Which>,
): ScoredTree {
  type Step = { node: NodeId; which: Which } | { node: NodeId; rule: number; firstChild: number };
  const steps: Step[] = [{ node: top, which }];
  const built: Tree[] = [];
  let logProb = 0;
  let size = 0;
  for (let step = steps.pop(); step; step = steps.pop()) {
    const { node } = step;
    if ('rule' in step) {
      const rule = step.rule === NO_RULE ? undefined : step.rule;
      built.push(branch(forest.label(node), built.splice(step.firstChild), rule));
      continue;
    }
    const kind = forest.kind(node);
    if (kind !== 'prefix') checkTreeSize(++size);
    const { edge, left, right } = choose(node, step.which);
    logProb += edge.logWeight;
    if (kind === 'word') built.push(wordTree(forest.label(node)));
    if (kind === 'constituent') steps.push({ node, rule: edge.rule, firstChild: built.length });
    if (edge.right !== NO_NODE) steps.push({ node: edge.right, which: right });
    if (edge.left !== NO_NODE) steps.push({ node: edge.left, which: left });
  }
  return { tree: built[0], logProb };
}
