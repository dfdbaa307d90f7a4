import { t } from '@vscode/l10n';
import type { Command } from 'commander';
import type { Rule } from '../grammar/grammar';
import type { GrammarFile } from '../notation/grammar-file';
import { describeRule } from '../notation/write/describe';
import { outcomeOf, ruleCoverage, type TestOutcome } from '../queries/test-run';
import { sentenceFileSource, testSources } from '../queries/test-sources';
import { loadContext } from './grammar-input';
import { EXIT, markFailed, place, print, printLines, readInput, tell } from './io';
import { type CommonFlags, exactOption, subcommand } from './options';

type Flags = CommonFlags & { readonly coverage?: boolean };

export function addTest(program: Command): void {
  subcommand(program, 'test <grammar>', ['test l1.cfg', 'test l1.cfg sentences.txt'])
    .description("run a grammar's test comments, or the sentences of a file")
    .argument('[sentence-file]', 'a sentence on each line, optionally after "3:", "True:" or "False:"')
    .option('--coverage', 'also list the rules that no passing test uses')
    .addOption(exactOption())
    .action(test);
}

async function test(path: string, sentencePath: string | undefined, flags: Flags): Promise<void> {
  const context = await loadContext(path, flags);
  const { file, files, control } = context;
  const sources =
    sentencePath === undefined
      ? await testSources(context)
      : [sentenceFileSource(sentencePath, await readInput(sentencePath))];
  const total = sources.reduce((sum, { tests, problems }) => sum + tests.length + problems.length, 0);
  let passed = 0;
  let failed = 0;

  for (const source of sources) {
    const shownPath = sentencePath ?? (source.path === undefined ? path : files.beside(path, source.path));
    const fail = (offset: number, message: string): Promise<void> => {
      failed++;
      markFailed();
      return print(`${place(shownPath, source.lines, offset)}: ${message}\n`);
    };
    for (const { range, message } of source.problems) await fail(range.start, message);
    for (const each of source.tests) {
      control.progress(passed + failed, total);
      const outcome = outcomeOf(each, context);
      if (outcome.count === undefined) markFailed(EXIT.refusal);
      if (outcome.passed) passed++;
      else await fail(each.range.start, `${each.sentence}\n  ${describeFailure(outcome)}`);
    }
  }
  if (total === 0)
    tell(t('There are no tests. Add a comment such as "# accept: a sentence", or name a sentence file.'));
  if (flags.coverage) {
    const tests = sources.flatMap((source) => source.tests);
    await printCoverage(path, file, ruleCoverage(tests, context));
  }
  await print(`${t('{0} passed, {1} failed', passed, failed)}\n`);
}

function describeFailure({ message, notes = [], actualTree }: TestOutcome): string {
  return [message, ...notes, ...(actualTree ? [t('Its first tree: {0}', actualTree)] : [])].join('\n  ');
}

async function printCoverage(path: string, file: GrammarFile, uses: Int32Array): Promise<void> {
  const { rules } = file.grammar;
  const unused = rules.filter((_, at) => uses[at] === 0);
  const lineOf = (rule: Rule): string =>
    `${place(path, file.lines, rule.range.start)}: ${t('No passing test uses {0}', describeRule(file, rule))}`;
  const total = t('Rules used by passing tests: {0} of {1}', rules.length - unused.length, rules.length);
  await printLines([...unused.map(lineOf), total]);
}
