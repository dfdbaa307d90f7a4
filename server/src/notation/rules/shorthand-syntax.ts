import type { ScannedRule, ScannedAlternative, Token } from '../lines/scanned';
import type { Reading } from '../reading';
import type { Names } from './left-sides';

/** A symbol, or one of the marks ( ) [ ] { } ? * + and |. */
export type Lexeme = Token | (Omit<Token, 'kind'> & { readonly kind: 'mark' });

/** An alternative whose bars all stand inside brackets. */
export interface ShorthandAlternative {
  readonly lexemes: Lexeme[];
  readonly weight: ScannedAlternative['weight'];
}

const MARK = /[()[\]{}?*+（）]/;
const PIECES = /[()[\]{}?*+（）]|[^()[\]{}?*+（）]+/g;
const PAIRS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };
const MAX_DEPTH = 50;

export const isOpening = (mark: string): boolean => PAIRS[mark] !== undefined;
export const isRepeat = (mark: string): boolean => '?*+'.includes(mark);

export function mayHaveMarks({ kind, name, alphanumeric }: Token): boolean {
  return !alphanumeric && kind === 'bare' && MARK.test(name);
}

/** The statement's alternatives with their marks picked out, if it has well-formed shorthand. */
export function lexShorthand(
  { alternatives }: ScannedRule,
  { leftSides, guesses: { quoted } }: Reading,
): ShorthandAlternative[] | undefined {
  const hasMarks = (token: Token): boolean => mayHaveMarks(token) && !leftSides.has(token.name);
  if (!alternatives.some(({ tokens }) => tokens.some(hasMarks))) return undefined;
  const found: ShorthandAlternative[] = [];
  const closers: string[] = [];
  let lexemes: Lexeme[] = [];
  for (const { tokens, weight, opener } of alternatives) {
    if (closers.length > 0) lexemes.push({ ...opener, kind: 'mark', name: '|' });
    for (const [at, token] of tokens.entries()) {
      const pieces = hasMarks(token) ? piecesOf(tokens, at, leftSides, quoted) : undefined;
      for (const lexeme of pieces ?? [token]) {
        if (lexeme.kind === 'mark' && !fits(lexeme.name, lexemes.at(-1), closers)) return undefined;
        lexemes.push(lexeme);
      }
    }
    if (closers.length > 0) continue;
    // A bare alternative that is all one bracket, as in F -> (Expr), has brackets for terminals.
    found.push({ lexemes: !quoted && isOneBracket(lexemes) ? tokens : lexemes, weight });
    lexemes = [];
  }
  const marked = found.some((each) => each.lexemes.some(({ kind }) => kind === 'mark'));
  return marked && closers.length === 0 ? found : undefined;
}

/** Keeps `closers`, the brackets awaited, up to date. */
function fits(mark: string, before: Lexeme | undefined, closers: string[]): boolean {
  if (isOpening(mark)) return closers.push(PAIRS[mark]!) <= MAX_DEPTH;
  if (!before || (before.kind === 'mark' && isOpening(before.name))) return false;
  if (!isRepeat(mark)) return closers.pop() === mark;
  return before.kind !== 'mark' || !(isRepeat(before.name) || before.name === '|');
}

function isOneBracket(lexemes: readonly Lexeme[]): boolean {
  const marks = lexemes.filter(({ kind }) => kind === 'mark');
  return (
    marks.length === 2 && marks[0] === lexemes[0] && marks[1] === lexemes.at(-1) && isOpening(marks[0].name)
  );
}

/** A word cut into marks and symbols, unless its marks are more likely part of a terminal or a name. */
function piecesOf(
  tokens: readonly Token[],
  at: number,
  leftSides: Names,
  quoted: boolean,
): Lexeme[] | undefined {
  const token = tokens[at];
  const pieces = [...token.name.matchAll(PIECES)].map(({ 0: written, index }): Lexeme => {
    const range = { start: token.start + index, end: token.start + index + written.length };
    return MARK.test(written)
      ? { ...range, kind: 'mark', name: written.normalize('NFKC') }
      : { ...range, kind: 'bare', name: written };
  });
  const names = pieces.filter(({ kind }) => kind === 'bare').map(({ name }) => name);
  if (!names.every((name) => leftSides.has(name) || /^\p{L}(?!-.$)/u.test(name))) return undefined;
  const joinedBefore = tokens[at - 1]?.end === token.start;
  if (isRepeat(pieces[0].name) && !joinedBefore) return undefined;
  if (quoted) return pieces;

  if (names.length === 0) return joinedBefore || tokens[at + 1]?.start === token.end ? pieces : undefined;
  // Expr+Term, f(x) and C++ are no shorthand, nor is a word such as what? that stands alone.
  if (/[^()[\]{}（）][([{（]|[?*+][^)\]}）]/.test(token.name)) return undefined;
  const bracketed = /[()[\]{}（）]/.test(token.name);
  return bracketed || tokens.length > 1 || leftSides.has(names[0]) || /^\p{Lu}\p{L}/u.test(names[0])
    ? pieces
    : undefined;
}
