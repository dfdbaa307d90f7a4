import {
  categoriesOf,
  type ChunkedSentence,
  chunkSentence,
  usualCategories,
} from '../parsing/chunks/chunker';
import type { QueryContext } from './query';

const OFFERED_CATEGORIES = 8;

interface SentenceChunks extends ChunkedSentence {
  readonly chosen: readonly string[];
  /** The usual categories and the chosen ones, and then the grammar's first phrases. */
  readonly offered: readonly string[];
  /** The phrases for which there is no room among those. */
  readonly others: readonly string[];
}

/** A chosen category that an edit has removed is passed over. */
export function sentenceChunks(
  { sentence, categories }: { sentence: string; categories?: readonly string[] },
  { file: { grammar }, exact, control }: QueryContext,
): SentenceChunks {
  const all = categoriesOf(grammar);
  const chosen = categories?.filter((category) => all.has(category)) ?? usualCategories(grammar);
  const phrases = [...all.keys()].filter((category) => all.get(category));
  const offered = new Set([...usualCategories(grammar), ...phrases.slice(0, OFFERED_CATEGORIES), ...chosen]);
  return {
    ...chunkSentence(grammar, sentence, chosen, { exact, control }),
    chosen,
    offered: [...offered],
    others: phrases.filter((category) => !offered.has(category)).sort(),
  };
}
