/** The plain rules that shorthand stands for. What is optional is multiplied out, and what repeats is a helper. */
import { t } from '@vscode/l10n';
import { shorten } from '../../base/excerpt';
import { getOrAdd } from '../../base/memoize';
import { rangeOf, type TextRange } from '../../base/text';
import type { DerivedRule, ScannedAlternative, Token } from '../lines/scanned';
import { valueOf } from '../lines/weights';
import type { Reading } from '../reading';
import { hashOf } from '../rules/left-sides';
import { asTerminals, type Group, isPlainBracket, type Item } from './groups';
import { marksAreSure } from './marks';
import { overlapIn } from './overlap';

type Rows = (readonly Token[])[];

/** Past this many rules, a choice gets a helper instead of being multiplied out. */
const MOST_ROWS = 16;
const LONGEST_NAME = 40;

/** The ?, * or + that a group has, or that its brackets imply; '' for exactly once. */
export function repeatOf({ bracket, choices, repeat }: Group, isEbnf: boolean): string {
  if (repeat !== '') return repeat;
  const isChoice = choices.length > 1;
  if (bracket === '(') return isEbnf && (isChoice || choices[0].length > 1) ? '' : '?';
  if (bracket === '{') return isEbnf || !isChoice ? '*' : '';
  return bracket === '[' ? '?' : '';
}

/** Among bare terminals, EBNF's round brackets are terminals unless they hold a choice or repeat. */
export function withRoundTerminals(items: readonly Item[], reading: Reading): readonly Item[] {
  if (marksAreSure(reading) || reading.guesses.shorthand !== 'ebnf') return items;
  return items.flatMap((item) => {
    if (item.kind !== 'group') return item;
    const group = { ...item, choices: item.choices.map((choice) => withRoundTerminals(choice, reading)) };
    return item.bracket === '(' && isPlainBracket(item) ? asTerminals(group) : group;
  });
}

/** Its beginning and its last mark, and a hash that keeps it apart from others that are alike in those. */
function shortened(name: string): string {
  const hashes = [name, [...name].reverse().join('')].map((each) => (hashOf(each) >>> 2).toString(36));
  return `${shorten(name, 16)}${hashes.join('').slice(0, 9)})${name.endsWith('+') ? '+' : ''}`;
}

/** For one statement. A helper's name tells its rules, so statements that need the same one share it. */
export class Deriver {
  private readonly helpers = new Map<string, { token: Token; rows: Rows; source: number }>();
  private source = 0;

  constructor(private readonly reading: Reading) {}

  /** An alternative's weight is shared equally among its rows, and rows that are alike add theirs up. */
  rulesFor(
    alternatives: readonly (readonly Item[])[],
    written: readonly ScannedAlternative[],
  ): DerivedRule[] {
    const own = new Map<string, DerivedRule>();
    alternatives.forEach((items, source) => {
      this.source = source;
      const rows = this.rowsOf(items);
      const share = written[source].weight && valueOf(written[source].weight.number) / rows.length;
      for (const tokens of rows) {
        const rule = getOrAdd(own, this.spell(tokens), (): DerivedRule => ({ tokens, source }));
        if (share !== undefined) rule.weight = (rule.weight ?? 0) + share;
      }
    });
    const isWeighted = written.some(({ weight }) => weight);
    const rules =
      (this.helpers.size > 0 && !isWeighted && this.withoutOverlap([...own.values()])) || own.values();
    const ofHelpers = [...this.helpers.values()].flatMap(({ token, rows, source }) =>
      rows.map((tokens) => ({ helper: token, tokens, source })),
    );
    return [...rules, ...ofHelpers];
  }

  private rowsOf(items: readonly Item[]): Rows {
    let rows: Token[][] = [[]];
    for (const item of items) {
      const choices = item.kind === 'group' ? this.choicesOf(item) : [[item]];
      const tooMany = rows.length > 1 && choices.length > 1 && rows.length * choices.length > MOST_ROWS;
      const tails = tooMany
        ? [[this.helper(this.nameOf(choices).replace(/^[^(].*/, '($&)'), item, () => choices)]]
        : choices;
      if (tails.length > 1) rows = rows.flatMap((row) => tails.map((tail) => row.concat(tail)));
      else for (const row of rows) for (const token of tails[0]) row.push(token);
    }
    return rows;
  }

  private choicesOf(group: Group): Rows {
    const repeat = repeatOf(group, this.reading.guesses.shorthand === 'ebnf');
    const choices = group.choices.flatMap((choice) => this.rowsOf(choice));
    if (repeat === '') return choices;
    const items = this.distinct(choices.filter((choice) => choice.length > 0));
    if (repeat === '?' || items.length === 0) return [...items, []];
    const name = this.nameOf(items);
    const list = this.helper(
      `${name}+`,
      group,
      (self) => items.flatMap((item) => [item, [...item, self]]),
      items,
    );
    return repeat === '+' && choices.every((choice) => choice.length > 0) ? [[list]] : [[list], []];
  }

  /** Rules from a deterministic automaton, with a helper for each state, if these give some children twice. */
  private withoutOverlap(rules: readonly DerivedRule[]): DerivedRule[] | undefined {
    const { twice, states } = overlapIn(
      rules.map(({ tokens }) => tokens),
      ({ kind, name }) => (kind === 'helper' ? this.helpers.get(name)!.rows : undefined),
      (token) => this.spell([token]),
    );
    const [{ token: place, source }] = this.helpers.values();
    if (!states) {
      const message = t(
        'This shorthand is so intricate that some trees may be counted twice. Split the rule.',
      );
      this.reading.problems.push({ code: 'ambiguous-notation', message, range: rangeOf(place) });
    }
    if (!states || !twice) return undefined;
    const within = [...this.helpers.values()]
      .flatMap(({ rows }) => rows)
      .concat(rules.map(({ tokens }) => tokens));
    this.helpers.clear();
    const tokens = states.map(({ rests }) => this.tokenFor(`(${this.spellAll(rests)})…`, place, within));
    const endsAt = (state: number): boolean => states[state].rests.some((rest) => rest.length === 0);
    const rowsFrom = (state: number): Rows =>
      states[state].moves.flatMap(({ symbol, to }) => [
        ...(endsAt(to) ? [[symbol]] : []),
        ...(states[to].moves.length > 0 ? [[symbol, tokens[to]]] : []),
      ]);
    for (const to of new Set(states.flatMap(({ moves }) => moves.map((move) => move.to)))) {
      if (states[to].moves.length > 0)
        this.helpers.set(tokens[to].name, { token: tokens[to], rows: rowsFrom(to), source });
    }
    return rowsFrom(0)
      .concat(endsAt(0) ? [[]] : [])
      .map((row) => ({ tokens: row, source }));
  }

  private helper(name: string, place: TextRange, rowsFor: (self: Token) => Rows, within?: Rows): Token {
    const token = this.tokenFor(name, place, within ?? rowsFor(place as Token));
    const made = (): { token: Token; rows: Rows; source: number } => ({
      token,
      rows: this.distinct(rowsFor(token)),
      source: this.source,
    });
    return getOrAdd(this.helpers, token.name, made).token;
  }

  private tokenFor(wanted: string, { start, end }: TextRange, within: Rows): Token {
    const { leftSides, syntax } = this.reading;
    let name = wanted.length > LONGEST_NAME ? shortened(wanted) : wanted;
    while (leftSides.has(name)) name += '′';
    const token: Token = { kind: 'helper', start, end, name };
    return syntax ? syntax.helper(token, within.flat()) : token;
  }

  private distinct(rows: Rows): Rows {
    return [...new Map(rows.map((row) => [this.spell(row), row])).values()];
  }

  private spell(row: readonly Token[]): string {
    const { text, guesses } = this.reading;
    const spelt = row.map(({ kind, name, start, end }) => {
      if (kind === 'quoted' || (kind === 'member' && guesses.quoted))
        return name.includes("'") ? `"${name}"` : `'${name}'`;
      return kind === 'angled' ? `<${name}>` : kind === 'complex' ? text.slice(start, end) : name;
    });
    return spelt.join(' ');
  }

  /** A choice, as it would be written before a `+`. */
  private nameOf(rows: Rows): string {
    const [[first], [last]] = [rows[0], rows[rows.length - 1]];
    if (rows.length === 1 && rows[0].length === 1) return this.spell(rows[0]);
    const isRange = rows.every(
      (row) => row.length === 1 && row[0].kind === 'member' && row[0].start === first.start,
    );
    if (!isRange) return `(${this.spellAll(rows)})`;
    const written = this.reading.text.slice(first.start, first.end);
    return written[0] === '[' ? written : `(${this.spell([first])}…${this.spell([last])})`;
  }

  private spellAll(rows: readonly (readonly Token[])[]): string {
    return rows.map((row) => this.spell(row) || 'ε').join(' | ');
  }
}
