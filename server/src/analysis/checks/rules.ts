import { t } from '@vscode/l10n';
import { ruleAt } from '../../grammar/rule-table';
import { namesWhere } from '../../grammar/symbols';
import type { Alternative, GrammarFile, Statement } from '../../notation/grammar-file';
import { isBar } from '../../notation/lines/characters';
import { describeRule } from '../../notation/write/describe';
import { emptyRules } from '../symbol-sets';
import { type Check, type Finding, spell, usesOf } from './finding';
import { overlapsIn } from './shorthand';

/** Whether the alternative repeats one written earlier. Shorthand may well give a rule again, among others. */
export function isDuplicate({ grammar }: GrammarFile, { rule, rules, range }: Alternative): boolean {
  return !rules && ruleAt(grammar, rule).range.start !== range.start;
}

export function duplicatesIn(file: GrammarFile): Alternative[] {
  return file.find
    .repeating()
    .flatMap(({ alternatives }) => alternatives.filter((each) => isDuplicate(file, each)));
}

export const checkDuplicates: Check = (file) =>
  duplicatesIn(file)
    .map((each) => duplicate(file, each))
    .concat(overlapsIn(file));

function duplicate(file: GrammarFile, { range, rule: at, weight }: Alternative): Finding {
  const rule = ruleAt(file.grammar, at);
  const message = (): string => {
    const [written, line] = [describeRule(file, rule), file.lines.lineAt(rule.range.start) + 1];
    return weight
      ? t('{0} is already on line {1}. It counts once, and the weight here is not used.', written, line)
      : t('{0} is already on line {1}. It counts once, so this one can go.', written, line);
  };
  return {
    code: 'duplicate-rule',
    range,
    rule: at,
    message,
    related: () => [{ range: rule.range, message: t('It is first written here.') }],
  };
}

/** A short list that ends in a bar, as `Det -> 'the' | 'a' |` does, is the usual way to write an optional word. */
export const checkStrayBars: Check = (file) => {
  const { lines, find, grammar } = file;
  const isBare = ({ symbols, weight, range }: Alternative): boolean =>
    symbols.length === 0 && !weight && isBar(lines.slice(range).charCodeAt(0));
  const isWord = ({ symbols }: Alternative): boolean =>
    symbols.length === 1 && grammar.symbols.isTerminal(symbols[0].symbol);
  const findingsOf = ({ lhs, alternatives, range: { end } }: Statement): Finding[] => {
    const bars = alternatives.filter(isBare);
    const words = alternatives.filter(isWord).length;
    if (bars.length === 0 || words + bars.length < alternatives.length) return [];
    const [next] = find.touching({ start: end + 1, end: lines.length });
    const goesOn = next?.lhs.symbol === lhs.symbol || !isBare(alternatives.at(-1)!);
    if (words < (goesOn ? 1 : 2)) return [];
    const message = (): string =>
      t(
        'No word follows this |, so {0} can be empty. Remove the | if that is not meant.',
        spell(file, lhs.symbol),
      );
    return bars.map(({ range }) => ({ code: 'stray-bar', range, minor: words < 3 && !goesOn, message }));
  };
  return find
    .writing(emptyRules(grammar))
    .filter(({ shorthand }) => !shorthand)
    .flatMap(findingsOf);
};

const spacedWords = namesWhere((name, terminal) => terminal && /\s/.test(name));

export const checkSpacedTerminals: Check = (file) => {
  const { symbols } = file.grammar;
  const uses = usesOf(file, symbols.findNames(spacedWords(symbols.pool)));
  return [...uses.values()].flat().map((token) => ({
    code: 'spaced-terminal',
    range: token,
    symbol: token.symbol,
    message: () =>
      t(
        '{0} holds a space, and sentences are split at spaces, so no word matches it. Write each word as a terminal of its own.',
        spell(file, token.symbol),
      ),
  }));
};
