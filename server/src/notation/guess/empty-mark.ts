/** A lone mark such as `$` may be the empty string, or a terminal, as `#` is in Sipser's `B -> #`. */
import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import { rangeOf } from '../../base/text';
import { ruleAt, ruleTable } from '../../grammar/rule-table';
import { namesWhere, type SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../grammar-file';
import type { ScannedRule } from '../lines/scanned';
import type { Guessing, Reading } from '../reading';
import { choiceFix, chosen } from './choices';
import type { Evidence } from './evidence';

/** Those that courses use for the empty string. */
const USUAL = /[$#@∧^~&€∈єЄ＄＃＠]/;
const USUAL_ALONE = new RegExp(`^(?:${USUAL.source}|空)$`);
const ANY =
  /^(?:[^\p{L}\p{N}\s;.,:()[\]{}。，；<>'"‘’“”]|[e空єЄ]|empty|Empty|null|Null|nil|none|None|vide|leer|vacío|空串|空字)$/u;
const QUOTED = /^(?:[εϵλ]|epsilon|EPSILON)$/;

export function noteLoneMarks(
  rules: readonly ScannedRule[],
  { guesses, leftSides, evidence }: Reading,
): void {
  for (const { head, alternatives, fault } of rules) {
    for (const { tokens } of fault ? [] : alternatives) {
      for (const token of tokens) {
        if (token.alphanumeric || token.kind !== 'bare') continue;
        const mark = USUAL.exec(token.name)?.[0];
        if (!mark || leftSides.has(token.name)) continue;
        if (tokens.length === 1 && token.name === mark) evidence.note('mark alone', token, mark + head.name);
        else evidence.note('mark amid', token, mark);
      }
      if (tokens.length === 0 || (guesses.quoted && !guesses.mixed)) continue;
      const [first, last] = [tokens[0].name, tokens[tokens.length - 1].name];
      const isList = tokens.length > 1 ? first === head.name || last === head.name : last.endsWith(head.name);
      if (isList && (tokens.length > 1 || last !== head.name)) evidence.note('list', head.lhs, head.name);
    }
  }
}

/**
 * Only where it can hardly be a terminal: bare among quoted ones, or else alone under several left sides, of which
 * one is a list that it ends.
 */
export function guessEmptyMark({ evidence, chosen, choose, warn }: Guessing, isSure: boolean): string {
  const choice = chosen('empty');
  if (choice) return choice;
  const word = evidence.first('word for empty');
  if (word) {
    const message = t('{0} is read as the empty string, not as a terminal.', word.text);
    warn(word, message, [choose(['empty', word.text]), choose(['empty', 'none'])]);
  }
  const alone = [...evidence.all('mark alone')].filter(([key]) => !evidence.first('mark amid', key[0]));
  const [key, first] = alone.at(0) ?? [];
  if (!key || !first || alone.some(([other]) => other[0] !== key[0])) return '';
  const endsList = alone.some(([other]) => evidence.first('list', other.slice(1)));
  if (!isSure && !(alone.length > 1 && endsList)) return '';
  const message = isSure
    ? t('{0} is read as the empty string. If it is a terminal, quote it.', key[0])
    : t('{0} is read as the empty string, not as a terminal.', key[0]);
  warn(first, message, [choose(['empty', key[0]]), ...(isSure ? [] : [choose(['empty', 'none'])])]);
  return key[0];
}

const loneMarks = namesWhere((name, terminal) => terminal && (ANY.test(name) || QUOTED.test(name)));

/** The terminals that stand only where the empty string could. `declared` are those that a header lists. */
export function marksKeptAsTerminals(
  { grammar, notation, lines }: GrammarFile,
  evidence: Evidence,
  declared: ReadonlySet<string>,
): Problem[] {
  const { symbols } = grammar;
  if (chosen(evidence, 'empty') || grammar.induced) return [];
  const table = ruleTable(grammar);
  const isBare = !notation.quoted || notation.mixed;
  const hasEmpty = evidence.has('empty string');
  const marks = symbols.findNames(
    loneMarks(symbols.pool),
    (mark) => !declared.has(symbols.name(mark)) && (isBare || QUOTED.test(symbols.name(mark))),
  );
  return marks.flatMap((mark) => {
    const name = symbols.name(mark);
    const uses = table.using([mark]);
    if (uses.length === 0 || uses.some((rule) => table.lengthOf(rule) > 1)) return [];
    // An e among a, b and c is no letter of the alphabet.
    const isUsual =
      USUAL_ALONE.test(name) ||
      QUOTED.test(name) ||
      (name === 'e' && notation.letters && symbols.findTerminal('d') === undefined);
    const suspect = uses.find((rule) => {
      const siblings = [...table.rulesOf(table.lhs[rule])].filter((other) => other !== rule);
      const wordOf = (other: number): SymbolId[] =>
        table.lengthOf(other) === 1
          ? [...table.rightSideOf(other)].filter((each) => symbols.isTerminal(each))
          : [];
      const words = siblings.flatMap(wordOf).map((word) => symbols.name(word));
      if (words.length === 0 && siblings.length > 0) return true;
      return (
        isUsual &&
        !hasEmpty &&
        name !== '空' &&
        words.length < 20 &&
        words.every((word) => /[\p{L}\p{N}]/u.test(word))
      );
    });
    if (suspect === undefined) return [];
    const range = rangeOf(ruleAt(grammar, suspect).range);
    const written = lines.slice(range);
    if (written.length > name.length + 2 || (written !== name && !QUOTED.test(name))) return [];
    return {
      code: 'ambiguous-notation',
      message: t('{0} is read as a terminal, but it may stand for the empty string.', written),
      range,
      fixes: [choiceFix(evidence, ['empty', written]), choiceFix(evidence, ['empty', 'none'])],
    };
  });
}
