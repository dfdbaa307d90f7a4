import { t } from '@vscode/l10n';
import type { Alternative, GrammarFile, Statement } from '../../notation/grammar-file';
import { isBar } from '../../notation/lines/characters';
import { PlainStatement } from '../../notation/plain-statements';
import { describeRule } from '../../notation/write/describe';
import { type Check, type Finding, spell, usesOf } from './finding';

/** Whether the alternative repeats one written earlier. */
export function isDuplicate({ grammar }: GrammarFile, { rule, range }: Alternative): boolean {
  return grammar.rules[rule].range.start !== range.start;
}

export const checkDuplicates: Check = (file) => {
  const findings: Finding[] = [];
  for (const statement of file.statements) {
    if (statement instanceof PlainStatement) continue;
    for (const alternative of statement.alternatives) {
      if (isDuplicate(file, alternative)) findings.push(duplicate(file, alternative));
    }
  }
  return findings;
};

function duplicate(file: GrammarFile, { range, rule: at, weight }: Alternative): Finding {
  const rule = file.grammar.rules[at];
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
  const { text, statements, grammar } = file;
  const isBare = ({ symbols, weight, range }: Alternative): boolean =>
    symbols.length === 0 && !weight && isBar(text.charCodeAt(range.start));
  const isWord = ({ symbols }: Alternative): boolean =>
    symbols.length === 1 && grammar.symbols.isTerminal(symbols[0].symbol);
  const findingsOf = ({ lhs, alternatives }: Statement, at: number): Finding[] => {
    const bars = alternatives.filter(isBare);
    const words = alternatives.filter(isWord).length;
    const goesOn = statements[at + 1]?.lhs.symbol === lhs.symbol || !isBare(alternatives.at(-1)!);
    if (words + bars.length < alternatives.length || words < (goesOn ? 1 : 2)) return [];
    const message = (): string =>
      t(
        'No word follows this |, so {0} can be empty. Remove the | if that is not meant.',
        spell(file, lhs.symbol),
      );
    return bars.map(({ range }) => ({ code: 'stray-bar', range, minor: words < 3 && !goesOn, message }));
  };
  if (grammar.rules.every(({ rhs }) => rhs.length > 0)) return [];
  return statements.flatMap((statement, at) =>
    !(statement instanceof PlainStatement) && statement.alternatives.some(isBare)
      ? findingsOf(statement, at)
      : [],
  );
};

export const checkSpacedTerminals: Check = (file) => {
  const { symbols } = file.grammar;
  const spaced = [...symbols.words()].filter((word) => /\s/.test(word));
  const uses = usesOf(
    file,
    spaced.map((word) => symbols.findTerminal(word)!),
  );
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
