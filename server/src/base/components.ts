import type { Lists } from './integer-lists';
import { startsOf } from './lists';

/** The strongly connected components of a graph on 0..size-1, each after every component that it leads to. */
export function stronglyConnectedComponents(
  size: number,
  successorsOf: (node: number) => ArrayLike<number>,
): number[][] {
  const successors = Array.from({ length: size }, (_, node) => successorsOf(node));
  const first = Int32Array.from(startsOf(successors.map(({ length }) => length)));
  const values = new Int32Array(first[size]);
  successors.forEach((list, node) => values.set(list, first[node]));
  return componentsOf({ first, values }, () => true);
}

/** The components with a loop in them: the largest sets of nodes that all lead to each other, and so each to itself. */
export function loopingComponents(graph: Lists): number[][] {
  const { first, values } = graph;
  return componentsOf(graph, (node) => {
    for (let at = first[node]; at < first[node + 1]; at++) if (values[at] === node) return true;
    return false;
  });
}

/** Tarjan's algorithm (1972), with its own stack so that a chain of any length fits. */
function componentsOf({ first, values }: Lists, countsAlone: (node: number) => boolean): number[][] {
  const size = first.length - 1;
  const [UNSEEN, FINISHED] = [0, size + 1];
  const [order, lowest, nextLink] = [new Int32Array(size), new Int32Array(size), first.slice()];
  const path: number[] = [];
  const unfinished: number[] = [];
  const components: number[][] = [];
  let seen = 0;
  for (let root = 0; root < size; root++) {
    if (order[root] === UNSEEN) path.push(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (order[node] === UNSEEN) {
        order[node] = lowest[node] = ++seen;
        unfinished.push(node);
      }
      if (nextLink[node] < first[node + 1]) {
        const successor = values[nextLink[node]++];
        if (order[successor] === UNSEEN) path.push(successor);
        else lowest[node] = Math.min(lowest[node], order[successor]);
        continue;
      }
      path.pop();
      if (lowest[node] < order[node]) {
        const parent = path[path.length - 1];
        lowest[parent] = Math.min(lowest[parent], lowest[node]);
      } else if (unfinished[unfinished.length - 1] === node && !countsAlone(node)) {
        order[unfinished.pop()!] = FINISHED;
      } else {
        const component = unfinished.splice(unfinished.lastIndexOf(node));
        for (const member of component) order[member] = FINISHED;
        components.push(component);
      }
    }
  }
  return components;
}
