import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../../server/src/base/random';
import { runNltk } from '../../support/nltk';
import { sharedPath } from '../../support/shared';
import { parseWith } from './support';

export const nltk = (cases) => runNltk(readFileSync(join(__dirname, 'nltk.py'), 'utf8'), cases);
export const lexicon = (number) => readFileSync(sharedPath(`corpora/ccg/ccg_0${number}.lex`), 'utf8');

/** For each of NLTK's lexicons, sentences from which to sample. */
export const SEEDS = [
  [
    'I will cook and eat the dough',
    'we should persuade you to cook that',
    'you prefer that cake',
    'that is the cake which you prefer',
  ],
  ['I will cook and might eat the parsnips', 'you will eat the mushrooms which I will cook'],
  ['articles which I will file without reading', 'articles which I will file and forget'],
  [
    'el ministro anunció la nueva ley',
    'Ana cree que Pablo lee un libro',
    'Ana y Pablo fueron a el cine ayer',
  ],
];

/**
 * Random words hardly ever parse, so this walks among the sentences that do: it changes, adds, drops or moves a
 * word or two of one found so far. It returns those that parse, and as many of the near misses.
 */
export function sampleSentences(grammar, seeds, wanted, longest) {
  const random = seededRandom(8);
  const below = (count) => Math.floor(random() * count);
  const words = [...grammar.symbols.words()];
  const parsing = seeds.map((seed) => seed.split(' '));
  const others = [];
  const seen = new Set(seeds);
  for (let tries = 0; parsing.length < wanted && tries < 200 * wanted; tries++) {
    const sentence = [...parsing[below(parsing.length)]];
    for (let edits = 1 + below(2); edits > 0; edits--) {
      const dropped = sentence.splice(below(sentence.length), below(2));
      const added = [[], dropped, [words[below(words.length)]], [words[below(words.length)]]][below(4)];
      sentence.splice(below(sentence.length + 1), 0, ...added);
    }
    if (sentence.length === 0 || sentence.length > longest || seen.has(sentence.join(' '))) continue;
    seen.add(sentence.join(' '));
    (parseWith(grammar, sentence).accepted ? parsing : others).push(sentence);
  }
  return [...parsing, ...others.filter((_, at) => at % Math.ceil(others.length / wanted) === 0)];
}
