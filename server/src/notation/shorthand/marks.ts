/** Tells the marks of shorthand, ( ) [ ] { } ? * + and |, from terminals that look like them. */
import type { ScannedRule, Token } from '../lines/scanned';
import type { Reading } from '../reading';
import { CLASS, mayBeRange } from './ranges';

const MARK = /[()[\]{}?*+（）]/;
const ONE_MARK = /^[()[\]{}?*+（）]$/;
const PIECES = new RegExp(String.raw`${CLASS}|[()[\]{}?*+（）]|[^()[\]{}?*+（）]+`, 'gu');
const PUNCTUATION = /[,;]|[^,;]+/g;

export const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };
export const isRepeat = (mark: string): boolean => mark.length === 1 && '?*+'.includes(mark);

export function mayBeShorthand({ kind, name, alphanumeric }: Token): boolean {
  return !alphanumeric && kind === 'bare' && (MARK.test(name) || mayBeRange(name));
}

/** Where every terminal is quoted, a bare mark can be nothing else. */
export function marksAreSure({ guesses, syntax }: Reading): boolean {
  return (guesses.quoted && !guesses.mixed) || syntax !== undefined;
}

/** The whole right side, bars and all. Unless `spaced`, a mark must touch a name. */
export function withMarks({ alternatives }: ScannedRule, reading: Reading, spaced: boolean): Token[] {
  const isSure = marksAreSure(reading);
  const all = alternatives.flatMap(({ tokens, opener }, index): Token[] => [
    ...(index > 0 ? [{ ...opener, kind: 'mark' as const, name: '|' }] : []),
    ...tokens.flatMap((token, at) => {
      if (!mayBeShorthand(token) || reading.leftSides.has(token.name)) return token;
      const pieces = cut(token, PIECES);
      if (isSure) return /[\p{L}\p{N}]\+\p{L}/u.test(token.name) ? token : pieces;
      if (!spaced) return touchesNames(tokens, at, pieces, reading) ? pieces : token;
      if (/^[?*+]{2}|^\*.*\*/.test(token.name)) return token;
      return pieces.flatMap((piece) => (piece.name[0] === '[' ? piece : cut(piece, PUNCTUATION)));
    }),
  ]);
  return all.map((token, at) =>
    token.kind === 'mark' && isRepeat(token.name) && !repeats(all, at, isSure, spaced)
      ? { ...token, kind: 'bare' }
      : token,
  );
}

function cut({ start, name: whole }: Token, pattern: RegExp): Token[] {
  return [...whole.matchAll(pattern)].map(({ 0: name, index }) => ({
    start: start + index,
    end: start + index + name.length,
    ...(ONE_MARK.test(name) ? { kind: 'mark', name: name.normalize('NFKC') } : { kind: 'bare', name }),
  }));
}

/** Between two symbols, as in `E + T` and `E+T`, the mark is an operator. */
function repeats(tokens: readonly Token[], at: number, isSure: boolean, spaced: boolean): boolean {
  const [before, { start, end }, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  const closes = (token: Token): boolean => token.kind === 'mark' && ')]}'.includes(token.name);
  if (!before || (before.kind === 'mark' && !closes(before))) return false;
  if (before.end === start && (isSure || after?.start !== end)) return true;
  const isLast = !after || closes(after) || (after.kind === 'mark' && after.name === '|');
  return isLast ? isSure || spaced || before.end === start : isSure && closes(before);
}

/** Expr+Term, f(x) and C++ are no shorthand, nor is a word such as what? that stands alone. */
function touchesNames(
  tokens: readonly Token[],
  at: number,
  pieces: Token[],
  { leftSides }: Reading,
): boolean {
  const token = tokens[at];
  const names = pieces.filter(({ kind }) => kind === 'bare').map(({ name }) => name);
  if (names.some((name) => name.length > 1 && name[0] === '[')) return true;
  if (!names.every((name) => leftSides.has(name) || /^\p{L}(?!-.$)/u.test(name))) return false;
  const joinedBefore = tokens[at - 1]?.end === token.start;
  if (isRepeat(pieces[0].name) && !joinedBefore) return false;
  if (names.length === 0) return joinedBefore || tokens[at + 1]?.start === token.end;
  if (/[^()[\]{}（）][([{（]|[?*+][^)\]}）]/.test(token.name)) return false;
  const bracketed = /[()[\]{}（）]/.test(token.name);
  return bracketed || tokens.length > 1 || leftSides.has(names[0]) || /^\p{Lu}\p{L}/u.test(names[0]);
}
