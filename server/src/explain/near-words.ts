import { nearNameFinder } from '../analysis/near-names';
import { memoize } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';

const finderFor = memoize(({ symbols }: Grammar) => nearNameFinder(symbols.words()));

/** The grammar's words that may be meant by one that it lacks, the nearest first. */
export function nearWords(grammar: Grammar, word: string): string[] {
  return finderFor(grammar)(word);
}
