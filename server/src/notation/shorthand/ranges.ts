/** Ranges of characters: `"0" ... "9"`, `a..z`, `[a-z_]` and `0 | 1 | … | 9`. */
import type { TextRange } from '../../base/text';
import type { Token } from '../lines/scanned';

export interface CharacterRange extends TextRange {
  readonly kind: 'range';
  /** Undefined if it is negated, backwards or too long. */
  readonly members?: readonly string[];
}

export const MOST_MEMBERS = 1000;
export const CLASS = String.raw`\[\^?(?:[^\s[\]]*?[\p{L}\p{N}]-[\p{L}\p{N}][^\s[\]]*)\]`;
const WHOLE_CLASS = new RegExp(`^${CLASS}$`, 'u');
const DOTS = /^(?:\.{2,6}|[…⋯]{1,2})$/;
const KINDS = [/^\d+$/, /^\p{Ll}$/u, /^\p{Lu}$/u, /^\p{Lo}$/u];

/** Even where each letter is a symbol. */
export function isPlainlyRange({ name }: Token): boolean {
  return /^(?:\.{3}|…|\[(?:\w-\w)+\][*+]?)$/.test(name);
}

export function mayBeRange(name: string): boolean {
  return /\.\.|[…⋯]|^(?:-|[01]-9|a-z|A-Z)$/.test(name);
}

/** From one to the other, both included, if they are of one kind. */
function between(first: string, last: string): string[] | undefined {
  if (!KINDS.some((kind) => kind.test(first) && kind.test(last))) return undefined;
  const isNumber = KINDS[0].test(first);
  const [from, to] = [first, last].map((each) => (isNumber ? Number(each) : each.codePointAt(0)!));
  if (from > to || to - from >= MOST_MEMBERS) return undefined;
  return Array.from({ length: to - from + 1 }, (_, at) =>
    isNumber ? String(from + at) : String.fromCodePoint(from + at),
  );
}

/** `[re-do]` is an optional word, since its `e-d` runs backwards. */
function classAt({ start, end, name }: Token): CharacterRange | undefined {
  if (!WHOLE_CLASS.test(name) || /(?<!-)[\p{L}]{2}(?!-)/u.test(name)) return undefined;
  const parts = [...name.slice(1, -1).matchAll(/([\p{L}\p{N}])-([\p{L}\p{N}])|\\?(.)/gu)].map(
    ([, first, last, single]) => (single ? [single] : between(first, last)),
  );
  const isSound = name[1] !== '^' && parts.every((part) => part !== undefined);
  return { kind: 'range', start, end, members: isSound ? [...new Set(parts.flat())] : undefined };
}

/** Puts a range in place of the tokens that spell one. Bars are marks. */
export function withRanges(tokens: readonly Token[]): (Token | CharacterRange)[] {
  const found: (Token | CharacterRange)[] = [];
  const isBar = (at: number): boolean => tokens[at]?.kind === 'mark' && tokens[at].name === '|';
  const endsChoice = (at: number): boolean => !tokens[at] || tokens[at].kind === 'mark';
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    const range = (first: TextRange, last: TextRange, members?: string[]): number =>
      found.push({ kind: 'range', start: first.start, end: last.end, members });
    const isDots = token.kind === 'bare' && DOTS.test(token.name);
    const isQuoted = before?.kind === 'quoted' && after?.kind === 'quoted';
    const joins = (isDots && before && after) || (token.kind === 'bare' && token.name === '-' && isQuoted);
    const joined = joins && found.at(-1) === before ? between(before.name, after.name) : undefined;
    const isListed = isDots && isBar(at - 1) && isBar(at + 1) && endsChoice(at - 3) && endsChoice(at + 3);
    const listed = isListed && between(tokens[at - 2]?.name ?? '', tokens[at + 2]?.name ?? '')?.slice(1, -1);
    const [, first, last] =
      (token.kind === 'bare' && /^(\w+)(?:\.{2,3}|…|(?<=^[01aA])-(?=[9zZ]$))(\w+)$/.exec(token.name)) || [];
    if (joined || (joins && isDots && isQuoted && found.at(-1) === before)) {
      found.pop();
      range(before, tokens[++at], joined);
    } else if (listed && listed.length > 0) range(token, token, listed);
    else if (first && between(first, last)) range(token, token, between(first, last));
    else found.push((token.kind === 'bare' && classAt(token)) || token);
  }
  return found;
}
