import type { TextEdit } from '../grammar/text';
import type { GrammarFile } from './grammar-file';

/** A capital, perhaps with an index or primes: S, X12, A_0, S₁, E'. */
const SHORT_NAME = /^\p{Lu}(?:_?\d{1,7}|[₀-₉]{1,7}|_\p{L})?['’′]{0,4}$/u;
const LONGEST_NAME = 14;
/** Compiler textbooks print these whole among one-letter symbols. */
const KEYWORD = /^(?:id|num|int|if|then|else|while|do|and|or|not|true|false|begin|end)$/;
const PIECE = /\p{Lu}['’′]*|[^]\p{M}*/uy;

export function isShortName(name: string): boolean {
  return SHORT_NAME.test(name);
}

export function isKeyword(word: string): boolean {
  return KEYWORD.test(word);
}

/** Cuts `aS1b` into symbols: the longest nonterminal, else a keyword, else one character. */
export function splitLetters(word: string, isNonterminal: (name: string) => boolean): string[] {
  const pieces: string[] = [];
  for (let at = 0; at < word.length; at += pieces[pieces.length - 1].length) {
    PIECE.lastIndex = at;
    let piece = PIECE.exec(word)![0];
    const ahead = word.slice(at, at + LONGEST_NAME);
    const run = /[a-z]/.test(word[at - 1] ?? '') ? '' : (/^[a-z]+/.exec(ahead)?.[0] ?? '');
    if (isKeyword(run)) piece = run;
    for (let length = ahead.length; length > piece.length; length--) {
      if (isNonterminal(ahead.slice(0, length))) piece = ahead.slice(0, length);
    }
    pieces.push(piece);
  }
  return pieces;
}

/** Puts spaces between symbols that run together. The file then reads the same whatever is renamed or added. */
export function spaceOutEdits({ notation, statements }: GrammarFile): TextEdit[] {
  const edits: TextEdit[] = [];
  for (const { alternatives } of notation.quoted || notation.angles ? [] : statements) {
    for (const { symbols } of alternatives) {
      symbols.forEach(({ start }, at) => {
        if (at > 0 && symbols[at - 1].end === start) edits.push({ range: { start, end: start }, text: ' ' });
      });
    }
  }
  return edits;
}
