import type { TextEdit } from '../../base/text';
import type { Alternative, GrammarFile } from '../grammar-file';

/** A capital, perhaps with an index or primes: S, X12, A_0, S₁, E'. */
const SHORT_NAME = /^\p{Lu}(?:_?\d{1,7}|[₀-₉]{1,7}|_\p{L})?['’′]{0,4}$/u;
const LONGEST_NAME = 14;
/** Compiler textbooks print these whole among one-letter symbols. */
const KEYWORD = /^(?:id|num|int|if|then|else|while|do|and|or|not|true|false|begin|end)$/;
const SHORTHAND = /^(?:[([{]\p{Lu}\w*[)\]}]?|\p{Lu}\w*(?:[)\]}]|(?=[?*+])))[?*+]?$/u;
const PIECE = /\p{Lu}['’′]*|[^]\p{M}*/uy;

export function isShortName(name: string): boolean {
  return SHORT_NAME.test(name);
}

/** Cuts `aS1b` into symbols: the longest nonterminal, else a keyword, else one character. */
export function splitLetters(word: string, isNonterminal: (name: string) => boolean): string[] {
  const pieces: string[] = [];
  for (let at = 0; at < word.length; at += pieces[pieces.length - 1].length) {
    PIECE.lastIndex = at;
    let piece = PIECE.exec(word)![0];
    const ahead = word.slice(at, at + LONGEST_NAME);
    const run = /[a-z]/.test(word[at - 1] ?? '') ? '' : (/^[a-z]+/.exec(ahead)?.[0] ?? '');
    if (KEYWORD.test(run)) piece = run;
    for (let length = ahead.length; length > piece.length; length--) {
      if (isNonterminal(ahead.slice(0, length))) piece = ahead.slice(0, length);
    }
    pieces.push(piece);
  }
  return pieces;
}

/**
 * What a word, cut into pieces, looks like in a rule for `lhs`: one symbol; symbols run together (`aSb`, `E+T`);
 * shorthand (`A*`); a real word or name (`dog`, `Sue`, `NP` beside `VP`); or letters that fit either (`ab`, `01`).
 */
export function shapeOf(
  pieces: readonly string[],
  isNonterminal: (name: string) => boolean,
  alone: boolean,
  lhs?: string,
): 'letter' | 'glued' | 'shorthand' | 'words' | 'neutral' {
  if (pieces.length === 1) return 'letter';
  const word = pieces.join('');
  const nonterminals = pieces.filter(isNonterminal);
  // Beside other symbols, A12 is a name that has no rule, not A1 and 2.
  if (!alone && isShortName(word)) return 'words';
  const bracketed = /^[([{].*[)\]}]$/.test(word) && (alone || nonterminals[0] === lhs);
  if (SHORTHAND.test(word) && !bracketed) return 'shorthand';
  if (/^\p{Lu}{2,}[\d$]*$/u.test(word)) {
    return alone && nonterminals.length >= Math.max(1, pieces.length - 1) ? 'glued' : 'words';
  }
  // Formal languages are spelt with a, b, c, d, x, y and z; other small letters in a row make a word.
  const small = nonterminals[0] === pieces[0] ? pieces.slice(1) : pieces;
  const spelt = /^\p{Lu}?[\p{Ll}\p{Lo}\p{M}'’-]+$/u.test(word) && small.length > 1;
  if (spelt && small.some((piece) => /[^a-dx-z'’-]/.test(piece) && !KEYWORD.test(piece))) return 'words';
  return nonterminals.length > 0 ? 'glued' : 'neutral';
}

/** Puts spaces between symbols that run together. The file then reads the same whatever is renamed or added. */
export function spaceOutEdits({ notation, statements }: GrammarFile): TextEdit[] {
  if (notation.quoted || notation.angles) return [];
  return statements.flatMap(({ alternatives }) => alternatives.flatMap((each) => missingSpaces(each)));
}

/** The spaces that would part an alternative's symbols, at offsets counted from `origin`. */
export function missingSpaces({ symbols }: Alternative, origin = 0): TextEdit[] {
  return symbols
    .filter(({ start }, at) => at > 0 && symbols[at - 1].end === start)
    .map(({ start }) => ({ range: { start: start - origin, end: start - origin }, text: ' ' }));
}
