import type { Control } from '../../base/control';
import { append } from '../../base/lists';
import { seededRandom } from '../../base/random';
import { EdgeList, NO_NODE, type NodeId, viewOf } from '../../parsing/forest/forest';
import { inside } from '../../parsing/forest/inside-outside';
import type { Attributed, Owner } from './attributed';
import { childOf, keyOf } from './choices';

const TREES = 300;
/** Of all the trees together. */
const MAX_NODES = 200_000;

/** The owners of each of a tree's constituents and words, by `keyOf`. */
export type SampledTree = Map<string, Owner[]>;

/** Trees drawn at random, always the same ones. The forest must have a tree, and no cycle. */
export function sampleTrees(forest: Attributed, byProbability: boolean, control: Control): SampledTree[] {
  const list = new EdgeList();
  const addUnweighted = (node: NodeId, into: EdgeList): void => {
    const first = into.length;
    forest.addEdges(node, into);
    into.logWeight.fill(0, first, into.length);
  };
  const weighed = byProbability ? forest : viewOf(forest, { addEdges: addUnweighted });
  const insides = inside(weighed, control);
  const below = (node: NodeId): number => (node === NO_NODE ? 0 : insides[node]);
  const random = seededRandom(1);
  const drawEdge = (node: NodeId): number => {
    const { length, left, right, logWeight } = list.load(weighed, node);
    let rest = random();
    for (let at = 0; at < length - 1; at++)
      if ((rest -= Math.exp(logWeight[at] + below(left[at]) + below(right[at]) - below(node))) < 0) return at;
    return length - 1;
  };
  const trees: SampledTree[] = [];
  for (let nodes = 0; trees.length < TREES && nodes < MAX_NODES;) {
    control.check();
    const tree: SampledTree = new Map();
    for (const due = [forest.root]; due.length > 0 && nodes < MAX_NODES; nodes++) {
      const node = due.pop()!;
      const { left, right, rule } = list.at(drawEdge(node));
      for (const child of [left, right]) {
        if (child === NO_NODE) continue;
        due.push(child);
        if (forest.shown(child) !== undefined)
          append(tree, keyOf(childOf(forest, child)), forest.ownerOf(node, rule));
      }
    }
    trees.push(tree);
  }
  return trees;
}
