/** The structure of a right side with shorthand. */
import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import { startsOf } from '../../base/lists';
import type { Problem } from '../../base/problem';
import { rangeOf, type TextRange } from '../../base/text';
import type { ScannedRule, Token } from '../lines/scanned';
import type { Reading } from '../reading';
import { CLOSERS, isRepeat, marksAreSure, withMarks } from './marks';
import { MOST_MEMBERS, withRanges } from './ranges';

export type Item = Token | Group;

export interface Group extends TextRange {
  readonly kind: 'group';
  /** '' for a range, or for a lone symbol that repeats. */
  readonly bracket: string;
  readonly choices: readonly (readonly Item[])[];
  /** The ?, * or + after it, or ''. */
  readonly repeat: string;
}

/** An alternative whose bars all stand inside brackets. */
export interface GroupedAlternative {
  readonly items: readonly Item[];
  /** Which of the scanned alternatives it begins and ends with. */
  readonly first: number;
  readonly last: number;
}

const MAX_DEPTH = 50;

/** Undefined if the statement has no shorthand. Where marks may be terminals, that is what ill-formed ones are. */
export function groupsOf(
  rule: ScannedRule,
  reading: Reading,
  spaced: boolean,
): GroupedAlternative[] | Problem | undefined {
  const isSure = marksAreSure(reading);
  const fault = (message: string, range: TextRange): Problem => ({
    code: 'shorthand',
    message,
    range: rangeOf(range),
  });
  const found: GroupedAlternative[] = [];
  const open: { opener?: Token; choices: Item[][] }[] = [{ choices: [[]] }];
  let [first, last] = [0, 0];
  const finish = (): void => {
    found.push({
      items: isSure ? open[0].choices[0] : withTerminals(open[0].choices[0], spaced),
      first,
      last,
    });
    [open[0].choices, first] = [[[]], last + 1];
  };
  for (const token of withRanges(withMarks(rule, reading, spaced))) {
    const { opener, choices } = open[open.length - 1];
    const items = choices[choices.length - 1];
    const { start, end } = token;
    if (token.kind === 'range') {
      if (!token.members) return fault(whyNoRange(reading.text.slice(start, end)), token);
      const members = token.members.map((name): Token[] => [{ kind: 'member', start, end, name }]);
      items.push({ kind: 'group', start, end, bracket: '', choices: members, repeat: '' });
    } else if (isSure && token.kind === 'bare' && token.name === '?' && !reading.leftSides.has('?')) {
      return fault(
        t(
          'This ? follows no symbol, and prose between two of them is not read. If it is a terminal, quote it.',
        ),
        token,
      );
    } else if (token.kind !== 'mark') {
      const [own, ...others] = opener?.name === '{' ? slashedChoices(token, reading) : [token];
      items.push(own);
      for (const other of others) choices.push([other]);
    } else if (token.name === '|') {
      const { weight } = rule.alternatives[last];
      if (opener && weight)
        return isSure
          ? fault(t('A weight belongs after a whole alternative, not in brackets.'), weight)
          : undefined;
      if (opener) choices.push([]);
      else finish();
      last++;
    } else if (CLOSERS[token.name]) {
      if (open.push({ opener: token, choices: [[]] }) > MAX_DEPTH)
        return fault(t('Brackets may be nested at most {0} deep.', MAX_DEPTH), token);
    } else if (isRepeat(token.name)) {
      const item = items.pop()!;
      const group = item.kind === 'group' ? item : { start: item.start, bracket: '', choices: [[item]] };
      items.push({ ...group, kind: 'group', end, repeat: token.name });
    } else if (opener && CLOSERS[opener.name] === token.name) {
      open.pop();
      const outer = open[open.length - 1].choices.at(-1)!;
      if (!isSure && choices.every((choice) => choice.length === 0)) {
        if (choices.length > 1) return undefined;
        outer.push({ ...opener, kind: 'bare' }, { ...token, kind: 'bare' });
      } else
        outer.push({ kind: 'group', start: opener.start, end, bracket: opener.name, choices, repeat: '' });
    } else
      return isSure
        ? fault(t('This {0} closes no bracket. If it is a terminal, quote it.', token.name), token)
        : undefined;
  }
  const { opener } = open[open.length - 1];
  if (opener)
    return isSure
      ? fault(t('This {0} is not closed. If it is a terminal, quote it.', opener.name), opener)
      : undefined;
  finish();
  return found.some(({ items }) => items.some(({ kind }) => kind === 'group')) ? found : undefined;
}

/** Linguists write {NP/CP} for a choice. */
function slashedChoices(token: Token, { leftSides }: Reading): Token[] {
  const names = token.kind === 'bare' && !leftSides.has(token.name) ? token.name.split('/') : [];
  if (names.includes('') || !names.some((name) => leftSides.has(name))) return [token];
  const starts = startsOf(names.map((name) => name.length + 1));
  return names.length < 2
    ? [token]
    : names.map((name, at) => ({
        kind: 'bare',
        name,
        start: token.start + starts[at],
        end: token.start + starts[at + 1] - 1,
      }));
}

function whyNoRange(written: string): string {
  return t(
    '{0} is not a range that can be read. Ranges go upwards through at most {1} digits or letters, as in [a-z] or "0".."9".',
    excerpt(written),
    MOST_MEMBERS,
  );
}

export function isPlainBracket({ bracket, choices, repeat }: Group): boolean {
  return bracket !== '' && choices.length === 1 && repeat === '';
}

/** A bare alternative that is all one bracket, as in F -> (Expr), has brackets for terminals. */
function withTerminals(items: readonly Item[], spaced: boolean): readonly Item[] {
  const [only] = items;
  if (items.length !== 1 || only.kind !== 'group' || !isPlainBracket(only)) return items;
  const isFlat = only.choices[0].every(({ kind }) => kind !== 'group');
  return (spaced ? only.bracket === '(' : isFlat) ? asTerminals(only) : items;
}

export function asTerminals({ start, end, bracket, choices }: Group): Item[] {
  return [
    { kind: 'bare', start, end: start + 1, name: bracket },
    ...choices[0],
    { kind: 'bare', start: end - 1, end, name: CLOSERS[bracket]! },
  ];
}

/** Every item at any depth, in the order written. */
export function itemsIn(items: readonly Item[]): Item[] {
  return items.flatMap((item) => (item.kind === 'group' ? [item, ...item.choices.flatMap(itemsIn)] : item));
}
