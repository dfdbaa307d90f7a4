import { UNWATCHED } from '../../base/control';
import { type Edge, EdgeList, type Forest, NO_NODE, type NodeId, viewOf } from './forest';
import { relax, sweep } from './order';

/** The forest of the trees that use only edges that `keep` accepts. Nodes keep their numbers. */
export function filterForest(
  forest: Forest,
  keep: (node: NodeId, edge: Edge) => boolean,
  control = UNWATCHED,
): Forest {
  const hasTree = new Uint8Array(forest.size);
  const isAlive = (node: NodeId): boolean => node === NO_NODE || hasTree[node] === 1;
  const survives = (node: NodeId, edge: Edge): boolean =>
    isAlive(edge.left) && isAlive(edge.right) && keep(node, edge);
  const revive = (node: NodeId, edge: Edge): boolean => {
    if (isAlive(node) || !survives(node, edge)) return false;
    hasTree[node] = 1;
    return true;
  };
  sweep(forest, 'up', control, {
    node(node, edges) {
      for (let at = 0; at < edges.length && !isAlive(node); at++) revive(node, edges.at(at));
    },
    cycle: (cycle) => relax(cycle, control, (node, _, edge) => revive(node, edge)),
  });
  const unfiltered = new EdgeList();
  return viewOf(forest, {
    root: isAlive(forest.root) ? forest.root : NO_NODE,
    addEdges(node, list) {
      for (const edge of unfiltered.load(forest, node).toArray()) {
        if (survives(node, edge)) list.add(edge.left, edge.right, edge.rule, edge.logWeight);
      }
    },
  });
}
