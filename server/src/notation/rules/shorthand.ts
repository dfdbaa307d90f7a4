import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import type { Fix, Problem } from '../../base/problem';
import type { Lines, TextEdit, TextRange } from '../../base/text';
import { SymbolTable, type SymbolId } from '../../grammar/symbols';
import type { Notation } from '../grammar-file';
import { findToken, rangeOfRule, type ScannedRule } from '../lines/scanned';
import { valueOf } from '../lines/weights';
import { isTerminal, type Reading } from '../reading';
import { printRules, type PrintedAlternative } from '../write/print';
import {
  isOpening,
  isRepeat,
  lexShorthand,
  mayHaveMarks,
  type Lexeme,
  type ShorthandAlternative,
} from './shorthand-syntax';

type Sequences = SymbolId[][];

/** Past this many alternatives, a choice gets a nonterminal of its own instead of being multiplied out. */
const MAX_ALTERNATIVES = 16;

/** Gives each statement with shorthand a fault, so that it has no rule until it is expanded. */
export function markShorthand(rules: readonly ScannedRule[], reading: Reading): void {
  if (!findToken(rules, mayHaveMarks)) return;
  for (const rule of rules) {
    const alternatives = rule.fault ? undefined : lexShorthand(rule, reading);
    if (alternatives) rule.fault = shorthandProblem(alternatives, reading);
  }
}

/**
 * The fixes for each statement with shorthand, in order. The last fix of each expands all the shorthand in the file.
 * New names must fit the whole file, so the reading is of that as one passage.
 */
export function shorthandFixes(
  { rules: scanned, comments: ranges }: { rules: readonly ScannedRule[]; comments: readonly TextRange[] },
  reading: Reading,
  { notation, lines }: { notation: Notation; lines: Lines },
): Fix[][] {
  const { text } = reading;
  const found = scanned.filter(({ fault }) => typeof fault === 'object' && fault.code === 'shorthand');
  const expander = new Expander(scanned, reading, notation);
  const comments = new Map(ranges.map((each) => [lines.lineAt(each.start), each]));
  const all: TextEdit[] = [];
  const written = new Set<SymbolId>();
  return found.map((rule) => {
    const range = rangeOfRule(rule);
    const [first, last] = [lines.lineAt(range.start), lines.lineAt(range.end)];
    const lineBreak = notation.lineEnd + /^[ \t]*/.exec(text.slice(lines.start(first), range.start))![0];
    const { rules, helpers } = expander.expand(rule, lexShorthand(rule, reading)!);
    const inside = Array.from({ length: last - first }, (_, at) => comments.get(first + at)).filter(
      (each) => !!each,
    );
    const editsWith = (needed: readonly SymbolId[]): TextEdit[] => {
      const below = inside
        .map(({ start, end }) => text.slice(start, end))
        .concat(needed.flatMap((each) => expander.rulesOf(each)));
      const end = lines.end(last);
      return [
        { range, text: rules.join(lineBreak) },
        { range: { start: end, end }, text: below.map((line) => lineBreak + line).join('') },
      ];
    };
    all.push(...editsWith(helpers.filter((helper) => !written.has(helper))));
    for (const helper of helpers) written.add(helper);
    const fixes: Fix[] = [{ title: t('Expand to plain rules'), edits: editsWith(helpers) }];
    if (found.length > 1) fixes.push({ title: t('Expand all shorthand to plain rules'), edits: all });
    return fixes;
  });
}

function shorthandProblem(
  alternatives: readonly ShorthandAlternative[],
  { text, guesses: { quoted } }: Reading,
): Problem {
  const lexemes = alternatives.flatMap((each) => each.lexemes);
  const first = lexemes.findIndex(({ kind }) => kind === 'mark');
  const range: TextRange = {
    start: lexemes[isRepeat(lexemes[first].name) ? first - 1 : first].start,
    end: lexemes.findLast(({ kind }) => kind === 'mark')!.end,
  };
  const written = excerpt(text.slice(range.start, range.end).replace(/\s+/g, ' '));
  const message = quoted
    ? t(
        '{0} is shorthand, and this rule is left out until it is expanded. If the marks are terminals, quote them.',
        written,
      )
    : t(
        '{0} is shorthand, and this rule is left out until it is expanded. If the marks are terminals, put spaces around them.',
        written,
      );
  return { code: 'shorthand', message, range };
}

/** Multiplies out what is optional, and makes what repeats a list: X_list -> X | X X_list. */
class Expander {
  private readonly symbols = new SymbolTable();
  private readonly taken = new Set<string>();
  private readonly lastNumber = new Map<string, number>();
  /** The right sides that the file has for each left side, so that an earlier expansion's list is used again. */
  private readonly existing = new Map<string, string[]>();
  private readonly helperByKey = new Map<string, SymbolId>();
  private readonly helperRules = new Map<SymbolId, Sequences>();
  private readonly weighted: boolean;
  private needed = new Set<SymbolId>();
  private lhs = '';

  constructor(
    rules: readonly ScannedRule[],
    private readonly reading: Reading,
    private readonly notation: Notation,
  ) {
    this.weighted = rules.some(({ alternatives }) => alternatives.some(({ weight }) => weight));
    for (const { head, alternatives } of rules) {
      this.taken.add(head.name);
      if (!this.existing.has(head.name)) this.existing.set(head.name, []);
      for (const { tokens } of alternatives) {
        for (const { name } of tokens) for (const part of name.split(/[()[\]{}?*+]/)) this.taken.add(part);
        this.existing.get(head.name)!.push(tokens.map((token) => this.symbolOf(token)).join(' '));
      }
    }
  }

  expand(
    { head }: ScannedRule,
    alternatives: readonly ShorthandAlternative[],
  ): { rules: string[]; helpers: SymbolId[] } {
    this.needed = new Set();
    this.lhs = head.name;
    const expanded = new Map<string, PrintedAlternative>();
    for (const { lexemes, weight } of alternatives) {
      const sequences = this.sequencesOf(lexemes);
      for (const rhs of sequences) {
        const earlier = expanded.get(rhs.join(' '))?.weight;
        const share = weight ? valueOf(weight.number) / sequences.length + (earlier ?? 0) : earlier;
        expanded.set(rhs.join(' '), { rhs, weight: share });
      }
    }
    const rules = printRules(
      this.symbols,
      this.symbols.nonterminal(head.name),
      [...expanded.values()],
      this.notation,
    );
    return { rules, helpers: [...this.needed] };
  }

  rulesOf(helper: SymbolId): string[] {
    const sequences = this.helperRules.get(helper)!;
    const weight = this.weighted ? 1 / sequences.length : undefined;
    return printRules(
      this.symbols,
      helper,
      sequences.map((rhs) => ({ rhs, weight })),
      this.notation,
    );
  }

  private sequencesOf(lexemes: readonly Lexeme[]): Sequences {
    const open = [{ done: [] as Sequences, current: [[]] as Sequences }];
    lexemes.forEach((lexeme, at) => {
      const mark = lexeme.kind === 'mark' ? lexeme.name : '';
      if (mark !== '' && isRepeat(mark)) return;
      if (isOpening(mark)) return void open.push({ done: [], current: [[]] });
      const group = open[open.length - 1];
      if (mark === '|') {
        for (const sequence of group.current) group.done.push(sequence);
        group.current = [[]];
        return;
      }
      const next = lexemes[at + 1];
      const repeat =
        next?.kind === 'mark' && isRepeat(next.name)
          ? next.name
          : this.impliedRepeat(mark, group.done.length > 0);
      const choices = mark === '' ? [[this.symbolOf(lexeme)]] : open.pop()!.done.concat(group.current);
      const outer = open[open.length - 1];
      outer.current = this.append(outer.current, this.repeated(choices, repeat));
    });
    return open[0].current;
  }

  /** To linguists (A) is optional and {A | B} a choice; to EBNF, with its ::=, (A | B) is a choice and {A} repeats. */
  private impliedRepeat(closer: string, choice: boolean): string {
    const ebnf = this.notation.arrow.endsWith('=');
    if (closer === ')') return ebnf && choice ? '' : '?';
    if (closer === '}') return ebnf || !choice ? '*' : '';
    return closer === ']' ? '?' : '';
  }

  private repeated(choices: Sequences, repeat: string): Sequences {
    if (repeat === '') return choices;
    const items = choices.filter((choice) => choice.length > 0);
    if (repeat === '?' || items.length === 0) return [...items, []];
    const only = items.length === 1 && items[0].length === 1 ? this.symbols.name(items[0][0]) : '';
    const stem = /^[\p{L}\p{N}_-]+$/u.test(only) ? only : this.lhs;
    const list = this.helper(`${stem}_list`, (self) => items.flatMap((item) => [item, [...item, self]]));
    return repeat === '+' && items.length === choices.length ? [[list]] : [[list], []];
  }

  private append(sequences: Sequences, choices: Sequences): Sequences {
    const tooMany = choices.length > 1 && sequences.length * choices.length > MAX_ALTERNATIVES;
    const tails = tooMany ? [[this.helper(`${this.lhs}_part`, () => choices)]] : choices;
    if (tails.length > 1) return sequences.flatMap((sequence) => tails.map((tail) => sequence.concat(tail)));
    for (const sequence of sequences) for (const symbol of tails[0]) sequence.push(symbol);
    return sequences;
  }

  private helper(stem: string, rulesFor: (self: SymbolId) => Sequences): SymbolId {
    const spell = (self: SymbolId): string =>
      rulesFor(self)
        .map((rhs) => rhs.join(' '))
        .join('|');
    if (this.existing.get(stem)?.join('|') === spell(this.symbols.nonterminal(stem)))
      return this.symbols.nonterminal(stem);
    const key = spell(-1);
    let helper = this.helperByKey.get(key);
    if (helper === undefined) {
      helper = this.symbols.nonterminal(this.freshName(stem));
      this.helperByKey.set(key, helper);
      this.helperRules.set(helper, rulesFor(helper));
    }
    this.needed.add(helper);
    return helper;
  }

  private freshName(stem: string): string {
    let name = stem;
    let number = this.lastNumber.get(stem) ?? 1;
    while (this.taken.has(name)) name = `${stem}${++number}`;
    this.lastNumber.set(stem, number);
    this.taken.add(name);
    return name;
  }

  private symbolOf({ kind, name }: Lexeme): SymbolId {
    const terminal = kind !== 'mark' && isTerminal({ kind, name }, this.reading);
    return terminal ? this.symbols.terminal(name) : this.symbols.nonterminal(name);
  }
}
