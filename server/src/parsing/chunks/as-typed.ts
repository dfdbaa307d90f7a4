import { spellInTree } from '../../notation/occurrences';
import type { Chunked, TaggedWord } from './chunks';

const MARKS = /^\p{P}*$/u;
const TAG = /^\/[^/]+$/;

/**
 * Gives the words the case they were typed in, and puts back the punctuation that the parser left out, so that
 * the rows line up with a gold file's. The tag of `word/TAG` stays out. Unchanged if the two cannot be matched.
 */
export function asTyped(chunked: Chunked, sentence: string): Chunked {
  const rows: TaggedWord[] = [];
  /** The row of each word of the trees. */
  const rowOf: number[] = [];
  for (const token of sentence.match(/\S+/g) ?? []) {
    let rest = token;
    while (rest !== '') {
      const next: TaggedWord | undefined = chunked.words[rowOf.length];
      const ownTag = `/${rows.at(-1)?.tag ?? rows.at(-1)?.word}`;
      // A tag may be a mark, as in `./.`, or have marks after it.
      if (
        rest !== token &&
        next?.word !== '/' &&
        rest.startsWith(ownTag) &&
        MARKS.test(rest.slice(ownTag.length))
      ) {
        rest = rest.slice(ownTag.length);
        continue;
      }
      if (rest !== token && TAG.test(rest) && !next?.word.startsWith('/') && !MARKS.test(rest)) break;
      const [from, to] = (next && find(next.word, rest)) ?? [rest.length, rest.length];
      const skipped = rest.slice(0, from);
      if (!MARKS.test(skipped) && !TAG.test(skipped)) return chunked;
      if (skipped !== '') rows.push({ word: skipped });
      if (to > from) rowOf.push(rows.push({ ...next, word: rest.slice(from, to) }) - 1);
      rest = rest.slice(to);
    }
  }
  if (rowOf.length < chunked.words.length) return chunked;
  const chunks = chunked.chunks.map((chunk) => ({
    ...chunk,
    start: rowOf[chunk.start],
    end: rowOf[chunk.end - 1] + 1,
  }));
  return { words: rows, chunks };
}

/** Where the word stands in the text, with nothing but punctuation before it. */
function find(word: string, text: string): [from: number, to: number] | undefined {
  if (spellInTree(text) === word) return [0, text.length];
  const marks = /^\p{P}*/u.exec(text)![0].length;
  for (let from = 0; from <= marks; from++) {
    if (text.slice(from, from + word.length).toLowerCase() === word.toLowerCase())
      return [from, from + word.length];
  }
  return undefined;
}
