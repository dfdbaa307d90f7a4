import { endingOf } from '../../grammar/word-classes';
import type { Cut } from './cut';
import type { Arc } from './lattice';
import type { Lexicon } from './lexicon';
import { joinCuts } from './reading';
import { UNSPACED_SCRIPT } from './spelling-model';

/** In units. Few words of these scripts are longer, and those are mostly names and numbers. */
const LONGEST_UNSEEN = 4;
/** A letter of an unspaced script, a whole number or word of another script, or a sign. */
const UNIT = new RegExp(
  String.raw`${UNSPACED_SCRIPT.source}\p{M}*|(?:(?!${UNSPACED_SCRIPT.source})[\p{L}\p{M}\p{N}]|(?<=\d)[.,](?=\d))+|.`,
  'gu',
);

/** Whether the author has left the words to be found. In spaced text a new word is not to be cut up. */
export function isUnspaced(tokens: readonly string[]): boolean {
  const lengths = tokens
    .filter((token) => UNSPACED_SCRIPT.test(token))
    .map((token) => token.match(UNIT)!.length);
  if (tokens.length === 1) return lengths.length === 1;
  return lengths.reduce((sum, length) => sum + length, 0) > LONGEST_UNSEEN * lengths.length;
}

/**
 * Cuts unspaced text for a grammar with word classes, where any stretch may be a word. An unseen one weighs as
 * much as its spelling is likely, which its class leaves out: else the fewest and longest words would always win.
 */
export function cutOpenly(text: string, lexicon: Lexicon): Cut | undefined {
  if (!UNSPACED_SCRIPT.test(text) || !lexicon.spellingModel()) return undefined;
  const runs: string[][] = [[]];
  const dropped: string[] = [];
  for (const unit of text.match(UNIT)!) {
    if (/^\p{P}$/u.test(unit) && !lexicon.vocabulary.has(unit)) {
      dropped.push(unit);
      runs.push([]);
    } else runs.at(-1)!.push(unit);
  }
  const cut = joinCuts(runs.map((units) => cutRun(units, lexicon)));
  return cut.unknownWords.length === 0 ? { ...cut, dropped } : undefined;
}

function cutRun(units: readonly string[], lexicon: Lexicon): Cut {
  const longest = Math.max(LONGEST_UNSEEN, lexicon.lengths[0]);
  const leaving = units.map((_, from) => {
    const arcs: Arc[] = [];
    for (let to = from + 1; to <= Math.min(units.length, from + longest); to++) {
      const parts = units.slice(from, to);
      const word = parts.join('');
      const reading = lexicon.vocabulary.has(word) ? { terminal: word } : asUnseen(parts, lexicon);
      if (reading) arcs.push({ from, to, word, ...reading });
    }
    return arcs;
  });
  const words: string[] = [];
  for (let at = 0; at < units.length;) {
    const known = leaving[at].findLast(({ weight }) => weight === undefined);
    words.push(known?.word ?? units[at]);
    at = known?.to ?? at + 1;
  }
  const unknownWords = units.filter((_, at) => leaving[at].length === 0);
  return { pieces: units, arcs: leaving.flat(), words, unknownWords, dropped: [] };
}

function asUnseen(units: readonly string[], lexicon: Lexicon): Pick<Arc, 'terminal' | 'weight'> | undefined {
  const { vocabulary } = lexicon;
  if (units.length > LONGEST_UNSEEN) return undefined;
  if (units.length > 1 && units.some((unit) => !/[\p{L}\p{N}]/u.test(unit))) return undefined;
  const terminal = vocabulary.classesOf!(units.join(''), 1).find((name) => vocabulary.has(name));
  if (terminal === undefined) return undefined;
  const given = Math.min(units.length - 1, [...endingOf(terminal)].length);
  return { terminal, weight: lexicon.spellingModel()!(units, given) };
}
