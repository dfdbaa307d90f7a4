import type { TreeNode } from '../../../../server/src/drawing/tree-nodes';
import type { NodeLook } from './growing-tree';
import type { TraceOf } from './player';

type SearchTrace = TraceOf<'top-down' | 'bottom-up'>;
type Action = NonNullable<SearchTrace['steps'][number]['action']>;

interface Draft {
  label: string;
  isWord: boolean;
  children: Draft[];
  stage?: NodeLook['stage'];
}

interface SearchTree {
  readonly nodes: TreeNode[];
  readonly stages: NodeLook['stage'][];
  /** The node that the step is about. */
  readonly focus: number;
}

/** The tree at a step, from the actions on the path to it: those that backtracking has undone are off the path. */
export function searchTree(trace: SearchTrace, at: number): SearchTree {
  const actions: Action[] = [];
  for (let step = at; step >= 0; step = trace.steps[step].parent) {
    const { action } = trace.steps[step];
    if (action) actions.push(action);
  }
  const { action, position } = trace.steps[at];
  return trace.source === 'top-down'
    ? grownDown(trace, actions.reverse(), action !== undefined)
    : grownUp(actions.reverse(), trace.words.slice(position));
}

function grownDown(
  { start, rightSides = {} }: SearchTrace,
  actions: readonly Action[],
  acted: boolean,
): SearchTree {
  const root = draft(start, false, 'open');
  const goals = [root];
  let latest = root;
  for (const action of actions) {
    latest = goals.pop()!;
    latest.stage = undefined;
    if (action.kind === 'expand') {
      latest.children = rightSides[action.rule].map(({ label, isWord }) => draft(label, isWord, 'open'));
      for (const child of latest.children.toReversed()) goals.push(child);
    } else if (action.kind === 'read' && latest.isWord) Object.assign(latest, wordOf(action));
    else if (action.kind === 'read') latest.children = [wordOf(action)];
  }
  return listed(root, acted ? latest : (goals.at(-1) ?? root));
}

function grownUp(actions: readonly Action[], unread: readonly string[]): SearchTree {
  const stack: Draft[] = [];
  for (const action of actions) {
    if (action.kind === 'read') stack.push(wordOf(action));
    if (action.kind === 'reduce')
      stack.push({ ...draft(action.label, false), children: stack.splice(-action.count) });
  }
  const children = stack.concat(unread.map((word) => draft(word, true, 'ahead')));
  return listed({ ...draft('', false, 'hidden'), children }, stack.at(-1));
}

function draft(label: string, isWord: boolean, stage?: Draft['stage']): Draft {
  return { label, isWord, stage, children: [] };
}

function wordOf({ word, tag }: { word: string; tag?: string }): Draft {
  return tag === undefined ? draft(word, true) : { ...draft(tag, false), children: [draft(word, true)] };
}

/** In preorder. The layout has no use for spans, so they are left at 0. */
function listed(root: Draft, focused?: Draft): SearchTree {
  const nodes: TreeNode[] = [];
  const stages: SearchTree['stages'] = [];
  const pending = [{ node: root, parent: -1 }];
  let focus = -1;
  while (pending.length > 0) {
    const { node, parent } = pending.pop()!;
    if (node === focused) focus = nodes.length;
    for (const child of node.children.toReversed()) pending.push({ node: child, parent: nodes.length });
    nodes.push({ label: node.label, isWord: node.isWord, parent, start: 0, end: 0 });
    stages.push(node.stage);
  }
  return { nodes, stages, focus };
}
