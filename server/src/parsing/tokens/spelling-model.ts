import { Counts } from '../../base/counts';

/** A letter of a script that puts no spaces between words. */
export const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** The probability that a new word has these letters, of which the last `given` are known already. */
export type SpellingModel = (letters: readonly string[], given: number) => number;

/** A length, and then each letter by itself, with add-one smoothing. Undefined if no word is of an unspaced script. */
export function spellingModel(words: Iterable<string>): SpellingModel | undefined {
  const [lengths, letters] = [new Counts(), new Counts()];
  for (const word of words) {
    if (!UNSPACED_SCRIPT.test(word) || word.startsWith('<unk')) continue;
    lengths.add(String([...word].length));
    for (const letter of word) letters.add(letter);
  }
  if (lengths.total === 0) return undefined;
  const share = (counts: Counts, key: string): number =>
    (counts.of(key) + 1) / (counts.total + counts.size + 1);
  return (spelt, given) =>
    spelt
      .slice(0, spelt.length - given)
      .reduce((product, letter) => product * share(letters, letter), share(lengths, String(spelt.length)));
}
