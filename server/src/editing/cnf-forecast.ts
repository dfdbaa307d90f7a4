import { t } from '@vscode/l10n';
import { spell } from '../analysis/checks/finding';
import { doubtfulWordsIn, suspectsIn } from '../analysis/checks/typos';
import type { Control } from '../base/control';
import { excerpt, firstFew } from '../base/excerpt';
import type { TextEdit } from '../base/text';
import type { SymbolId } from '../grammar/symbols';
import type { GrammarFile, SentenceTest } from '../notation/grammar-file';
import { readSentenceFile } from '../notation/tests/sentence-file';
import { type BrokenTest, brokenTests } from './cnf-tests';

const MOST_TESTS = 8;

/** What a conversion to CNF will do that its author may not expect. */
export interface Forecast {
  /** Lines for people. With none, there is nothing to ask. */
  readonly lines: readonly string[];
  /** They update the test comments, and are edits of the converted file. */
  readonly testEdits: readonly TextEdit[];
  /** For each sentence file. */
  readonly sentenceEdits: readonly TextEdit[][];
}

export function cnfForecast(
  file: GrammarFile,
  converted: GrammarFile,
  sentenceFiles: readonly { path: string; text: string }[],
  options: { exact: boolean; control: Control },
): Forecast {
  const brokenIn = (source: { text: string; tests: readonly SentenceTest[] }): BrokenTest[] =>
    brokenTests(file.grammar, converted.grammar, source, options);
  const own = brokenIn(converted);
  const others = sentenceFiles.map(({ text }) => brokenIn({ text, tests: readSentenceFile(text).tests }));
  const failures = [
    ...own.map(describe),
    ...others.flatMap((broken, at) => broken.map((each) => `${sentenceFiles[at].path}: ${describe(each)}`)),
  ];
  const updates = (broken: readonly BrokenTest[]): TextEdit[] => broken.flatMap(({ update }) => update ?? []);
  return {
    lines: [...unwrittenLines(file), ...goneLines(file, converted), ...failureLines(failures)],
    testEdits: updates(own),
    sentenceEdits: others.map(updates),
  };
}

function unwrittenLines(file: GrammarFile): string[] {
  const words = [...suspectsIn(file).keys(), ...doubtfulWordsIn(file)]
    .filter((symbol) => file.grammar.symbols.isTerminal(symbol))
    .sort((a, b) => a - b);
  if (words.length === 0) return [];
  return words.length === 1
    ? [t('{0} has no rule yet, so it is converted as a word.', list(file, words))]
    : [t('{0} have no rule yet, so they are converted as words.', list(file, words))];
}

function goneLines(file: GrammarFile, converted: GrammarFile): string[] {
  const { symbols } = file.grammar;
  const gone = symbols.filter(
    (symbol) =>
      !symbols.isTerminal(symbol) &&
      !symbols.isHelper(symbol) &&
      converted.grammar.symbols.findNonterminal(symbols.name(symbol)) === undefined,
  );
  if (gone.length === 0) return [];
  return gone.length === 1
    ? [t('The symbol {0} will go, since no rule in CNF needs it.', list(file, gone))]
    : [t('The symbols {0} will go, since no rule in CNF needs them.', list(file, gone))];
}

function list(file: GrammarFile, symbols: readonly SymbolId[]): string {
  return firstFew(
    symbols.map((symbol) => spell(file, symbol)),
    ', ',
  );
}

function failureLines(failures: readonly string[]): string[] {
  if (failures.length === 0) return [];
  const more = failures.length - MOST_TESTS;
  return [
    failures.length === 1 ? t('1 test will fail:') : t('{0} tests will fail:', failures.length),
    ...[...failures.slice(0, MOST_TESTS), ...(more > 0 ? [t('{0} more.', more)] : [])].map(
      (line) => `• ${line}`,
    ),
  ];
}

function describe({ test: { sentence, expectation }, update }: BrokenTest): string {
  const shown = excerpt(sentence);
  if (expectation.kind === 'tree') {
    return update
      ? t('"{0}" will have another tree.', shown)
      : t('"{0}" will have another tree, which you must choose yourself.', shown);
  }
  if (!update || expectation.kind !== 'count')
    return t('"{0}" has a tag that will mean something else.', shown);
  return t('The trees of "{0}" will number {1}, not {2}.', shown, update.text, expectation.count);
}
