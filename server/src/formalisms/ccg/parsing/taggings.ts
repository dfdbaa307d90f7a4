import { withinBudget } from '../../../base/control';
import { type Forest, NO_NODE, type NodeId, perForest } from '../../../parsing/forest/forest';
import { LOG_ZERO, logAdd } from '../../../parsing/forest/log-space';
import { orderOf, sweep } from '../../../parsing/forest/order';

/** From a choice of one category for each word of a phrase, spelt as the words' nodes, to its log probability. */
type Taggings = ReadonlyMap<string, number>;

const NO_WORDS: Taggings = new Map([['', 0]]);
/** How many taggings of phrases may be made. Their number can grow exponentially with the words. */
const BUDGET = 500_000;

/**
 * The probability that the words have categories that make a sentence. Derivations with the same categories are
 * one event, so each tagging counts once. None if there are too many, or if the text is cut in several ways:
 * the weights are given the words, and say nothing of which cut is right.
 */
export const taggingsLogProb = perForest((forest, outer): { logProb?: number } => {
  const words = orderOf(forest, outer).nodes.filter((node) => forest.kind(node) === 'word');
  if (hasSeveralCuts(forest, [...words])) return {};
  const found = new Map<NodeId, Taggings>([[NO_NODE, NO_WORDS]]);
  const logProb = withinBudget(BUDGET, outer, (control) => {
    sweep(forest, 'up', outer, {
      node(node, { length, left, right, logWeight }) {
        if (forest.kind(node) === 'word') return void found.set(node, new Map([[`${node} `, 0]]));
        const own = new Map<string, number>();
        for (let edge = 0; edge < length; edge++) {
          for (const [before, first] of found.get(left[edge])!) {
            for (const [after, second] of found.get(right[edge])!) {
              control.check();
              own.set(before + after, logWeight[edge] + first + second);
            }
          }
        }
        found.set(node, own);
      },
      // A CCG chart has none.
      cycle: () => undefined,
    });
    return [...found.get(forest.root)!.values()].reduce(logAdd, LOG_ZERO);
  });
  return { logProb };
});

function hasSeveralCuts(forest: Forest, words: readonly NodeId[]): boolean {
  const wordAt = new Map(words.map((node) => [forest.start(node), forest.label(node)]));
  return words.some((node) => wordAt.get(forest.start(node)) !== forest.label(node));
}
