import { type Forest, viewOf } from './forest';

/**
 * What a constituent with this label between these fenceposts adds to the logarithm of its tree's weight: 0 for a
 * label that the scorer does not know. It is asked often, and only about spans of one word or more.
 */
export type SpanScore = (label: string, start: number, end: number) => number;

/** The same trees, weighed and ranked with their span scores. */
export function withSpanScores(forest: Forest, spanScore: SpanScore): Forest {
  return viewOf(forest, {
    addEdges(node, list) {
      const first = list.length;
      forest.addEdges(node, list);
      const [start, end] = [forest.start(node), forest.end(node)];
      if (forest.kind(node) !== 'constituent' || start === end) return;
      const score = spanScore(forest.label(node), start, end);
      for (let edge = first; edge < list.length; edge++) list.logWeight[edge] += score;
    },
  });
}
