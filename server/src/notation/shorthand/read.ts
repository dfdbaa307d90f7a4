/** Which shorthand a file has, and the pass that reads it. */
import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import type { Choice } from '../guess/choices';
import type { Sighting } from '../guess/evidence';
import { findToken, type ScannedAlternative, type ScannedRule, type Token } from '../lines/scanned';
import { type Guesses, type Guessing, isTerminal, type Reading } from '../reading';
import { spellsEmpty } from '../rules/empty';
import { Deriver, withRoundTerminals } from './derive';
import { type Group, type GroupedAlternative, groupsOf, isPlainBracket, type Item, itemsIn } from './groups';
import { marksAreSure, mayBeShorthand } from './marks';

const OPERATOR = /^[-+*/=<>;&%^!:]+$/;

export function readShorthand(rules: readonly ScannedRule[], reading: Reading): void {
  const { guesses, evidence } = reading;
  const isSure = marksAreSure(reading);
  const operator =
    !isSure && findToken(rules, ({ alphanumeric, name }) => !alphanumeric && OPERATOR.test(name));
  if (operator) evidence.note('operator', operator);
  if (!findToken(rules, mayBeShorthand)) return;
  for (const rule of rules) {
    if (rule.fault || !findToken([rule], mayBeShorthand)) continue;
    const glued = guesses.letters ? undefined : groupsOf(rule, reading, false);
    const spaced = isSure ? glued : groupsOf(rule, reading, true);
    const seen = new Set(groupsIn(glued).map(({ start }) => start));
    if (Array.isArray(glued)) noteGroups(glued, reading);
    for (const group of groupsIn(spaced)) if (!seen.has(group.start)) noteSpaced(group, reading);

    const read = guesses.shorthand === 'none' ? undefined : guesses.spacedMarks ? spaced : glued;
    if (Array.isArray(read)) derive(rule, read, reading);
    else rule.fault = read;
  }
}

function groupsIn(read: ReturnType<typeof groupsOf>): Group[] {
  const items = Array.isArray(read) ? read.flatMap(({ items }) => itemsIn(items)) : [];
  return items.filter((item) => item.kind === 'group');
}

function noteGroups(alternatives: GroupedAlternative[], reading: Reading): void {
  const { text, evidence } = reading;
  const isWord = (item?: Item): boolean => !!item && item.kind !== 'group' && isTerminal(item, reading);
  for (const group of groupsIn(alternatives)) {
    const { bracket, choices, repeat } = group;
    const isRound = bracket === '(' && repeat === '';
    const shape = choices.length > 1 ? 'choice' : isRound && choices[0].length > 1 ? 'sequence' : 'plain';
    evidence.note('shorthand', group, bracket === '' || repeat ? 'repeat' : `${bracket} ${shape}`);
  }
  for (const { items } of alternatives) {
    items.forEach((item, at) => {
      if (item.kind !== 'group') return;
      const isRound = item.bracket === '(' && isPlainBracket(item);
      // `F -> ( E )` with its quotes forgotten, `if (Expr) Stmt`, and `who is it?`.
      const isDoubtful = marksAreSure(reading)
        ? isRound && (items.length === 1 || (isWord(items[at - 1]) && text[item.start + 1] === ' '))
        : (isRound && isWord(items[at - 1])) || (item.repeat === '?' && isWord(item.choices[0][0]));
      if (isDoubtful) evidence.note('doubtful shorthand', item);
    });
  }
}

/** No language has `( + | - )`, `{ , item }` or `( a b )*` as it stands. */
function noteSpaced(group: Group, { text, evidence }: Reading): void {
  const { bracket, choices, repeat, end } = group;
  if (bracket === '') return;
  const [first, second] = choices[0];
  const beginsWithMark = first?.kind === 'bare' && /^[-+*/,;]$/.test(first.name) && second !== undefined;
  const isSure =
    (choices.length > 1 && choices.every((choice) => choice.length > 0)) ||
    (repeat !== '' && /\S/.test(text[end - 2]) && choices[0].length > 1 && beginsWithMark) ||
    (bracket === '{' && beginsWithMark);
  evidence.note('spaced shorthand', group, isSure ? 'sure' : bracket);
}

function derive(rule: ScannedRule, grouped: readonly GroupedAlternative[], reading: Reading): void {
  const { guesses, leftSides } = reading;
  const withoutEmpty = (items: readonly Item[]): Item[] =>
    items.flatMap((item): Item | [] => {
      if (item.kind === 'group') return { ...item, choices: item.choices.map(withoutEmpty) };
      const isSign = item.kind === 'bare' && spellsEmpty(item.name, guesses) && !leftSides.has(item.name);
      return items.length === 1 && isSign ? [] : item;
    });
  const sides = grouped.map(({ items }) => withoutEmpty(withRoundTerminals(items, reading)));
  const written = grouped.map(({ items, first, last }, at): ScannedAlternative => ({
    ...rule.alternatives[first],
    weight: rule.alternatives[last].weight,
    tokens: itemsIn(sides[at]).filter(
      (item): item is Token => item.kind !== 'group' && item.kind !== 'member',
    ),
    extent: items.length > 0 ? { start: items[0].start, end: items[items.length - 1].end } : undefined,
  }));
  rule.alternatives = written;
  if (!sides.some((items) => items.some(({ kind }) => kind === 'group'))) return;
  rule.derived = new Deriver(reading).rulesFor(sides, written);
  reading.evidence.note('derived rule', rule.head.lhs);
}

/** To linguists (A) is optional and {A | B} a choice; to EBNF (A | B) is a choice and {A} repeats. */
export function guessShorthand(
  guessing: Guessing,
  { arrow, quoted, mixed }: Pick<Guesses, 'arrow' | 'quoted' | 'mixed'>,
  fileName: string,
): Pick<Guesses, 'shorthand' | 'spacedMarks'> {
  const { evidence, chosen, warn, choose } = guessing;
  const choice = chosen('shorthand') as Guesses['shorthand'] | undefined;
  if (choice) return { shorthand: choice, spacedMarks: true };
  const doubt = (seen: Sighting | undefined, say: (written: string) => string, ...values: string[]): void => {
    const fixes = values.map((value) => choose(['shorthand', value] satisfies Choice));
    if (seen) warn(seen, say(excerpt(seen.text.replace(/\s+/g, ' '))), fixes);
  };
  const seen = (shape: string): Sighting | undefined => evidence.first('shorthand', shape);
  const spaced = (bracket: string): Sighting | undefined => evidence.first('spaced shorthand', bracket);
  const isNamed = /\.ebnf$/i.test(fileName);
  const isBnf = /[=:]$/.test(arrow) || isNamed;
  const isBare = !quoted || mixed;
  const square = spaced('{') ?? spaced('[');
  const sure = spaced('sure') ?? (isNamed || (mixed && evidence.has('quoted mark')) ? square : undefined);
  if (sure) {
    const say = (written: string): string =>
      t(
        '{0} is read as EBNF, as are the other square brackets and braces. If some are terminals, quote the terminals.',
        written,
      );
    doubt(mixed ? undefined : sure, say, 'ebnf', 'none');
    return { shorthand: 'ebnf', spacedMarks: true };
  }

  const round = seen('( plain') ?? seen('( sequence');
  const onlyRound = [...evidence.all('shorthand').keys()].every((shape) =>
    /^\( (?:plain|sequence)/.test(shape),
  );
  if (isBare && round && onlyRound && evidence.has('operator'))
    return { shorthand: 'none', spacedMarks: false };
  const isEbnf = isBare
    ? isBnf && !(round && onlyRound && !evidence.has('doubtful shorthand'))
    : isBnf || (!round && !seen('{ choice') && !!(seen('{ plain') ?? seen('[ plain') ?? seen('[ choice')));
  const shorthand = isEbnf ? 'ebnf' : 'linguistic';
  const wordy = !evidence.has('operator') && evidence.has('real word');
  doubt(
    isBnf || wordy ? (square ?? (wordy && !isBnf ? spaced('(') : undefined)) : undefined,
    (written) => t('The brackets of {0} are read as terminals, not as shorthand.', written),
    isBnf ? 'ebnf' : 'linguistic',
    'none',
  );
  if (isEbnf && !isBare) {
    const say = (written: string): string =>
      t('{0} is read as EBNF, where round brackets only group. It is not optional.', written);
    doubt(seen('( sequence'), say, 'ebnf', 'linguistic');
  } else if (!isEbnf) {
    const say = (written: string): string => t('{0} is read as optional: one of these, or neither.', written);
    doubt(seen('( choice'), say, 'ebnf', 'linguistic');
  }
  if (!(isEbnf && isBare)) {
    const say = (written: string): string =>
      isBare
        ? t('{0} is read as optional. If the marks are terminals, put spaces around them.', written)
        : t('{0} is read as optional. If the marks are terminals, quote them.', written);
    doubt(evidence.first('doubtful shorthand'), say, shorthand, 'none');
  }
  return { shorthand, spacedMarks: false };
}
