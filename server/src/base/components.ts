/**
 * The strongly connected components of a graph on 0..size-1, each after every component that it leads to.
 * Tarjan's algorithm (1972), with its own stack so that a chain of any length fits.
 */
export function stronglyConnectedComponents(
  size: number,
  successorsOf: (node: number) => ArrayLike<number>,
): number[][] {
  const UNSEEN = 0;
  const FINISHED = size + 1;
  const order = new Int32Array(size);
  const lowest = new Int32Array(size);
  const unfinished: number[] = [];
  const path: { node: number; successors: ArrayLike<number>; next: number; base: number }[] = [];
  const components: number[][] = [];
  let seen = 0;
  const enter = (node: number): void => {
    order[node] = lowest[node] = ++seen;
    path.push({ node, successors: successorsOf(node), next: 0, base: unfinished.length });
    unfinished.push(node);
  };

  for (let root = 0; root < size; root++) {
    if (order[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const { node, successors } = top;
      if (top.next < successors.length) {
        const successor = successors[top.next++];
        if (order[successor] === UNSEEN) enter(successor);
        else lowest[node] = Math.min(lowest[node], order[successor]);
        continue;
      }
      path.pop();
      if (lowest[node] === order[node]) {
        const component = unfinished.splice(top.base);
        for (const member of component) order[member] = FINISHED;
        components.push(component);
      } else {
        const parent = path[path.length - 1].node;
        lowest[parent] = Math.min(lowest[parent], lowest[node]);
      }
    }
  }
  return components;
}
