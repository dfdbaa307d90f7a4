import { t } from '@vscode/l10n';
import type { Command } from 'commander';
import { dirname, isAbsolute, join } from 'node:path';
import { Refusal } from '../grammar/control';
import type { Grammar } from '../grammar/grammar';
import { readText } from '../host/files';
import type { SentenceTest } from '../notation/grammar-file';
import { runTest } from '../parsing/run-tests';
import { sentenceFileSource, testSources } from '../queries/test-sources';
import { loadGrammar } from './grammar-input';
import { EXIT, markFailed, place, print, readInput, tell, terminalControl } from './io';
import { exactOption, examples } from './options';

export function addTest(program: Command): void {
  program
    .command('test')
    .description("run a grammar's test comments, or the sentences of a file")
    .argument('<grammar>')
    .argument('[sentence-file]', 'a sentence on each line, optionally after "3:", "True:" or "False:"')
    .addOption(exactOption())
    .addHelpText('after', examples('test l1.cfg', 'test l1.cfg sentences.txt'))
    .action(test);
}

async function test(path: string, sentencePath: string | undefined, { exact = false }): Promise<void> {
  const file = await loadGrammar(path);
  const locate = (named: string): string => (isAbsolute(named) ? named : join(dirname(path), named));
  const sources =
    sentencePath === undefined
      ? testSources({ file, readText: (named) => readText(locate(named)) })
      : [sentenceFileSource(sentencePath, await readInput(sentencePath))];
  const total = sources.reduce((sum, { tests, problems }) => sum + tests.length + problems.length, 0);
  const control = terminalControl();
  let passed = 0;
  let failed = 0;

  for (const source of sources) {
    const shownPath = sentencePath ?? (source.path === undefined ? path : locate(source.path));
    const fail = (offset: number, message: string): Promise<void> => {
      failed++;
      markFailed();
      return print(`${place(shownPath, source.lines, offset)}: ${message}\n`);
    };
    for (const { range, message } of source.problems) await fail(range.start, message);
    for (const each of source.tests) {
      control.progress(passed + failed, total);
      const failure = whyFailed(file.grammar, each, exact);
      if (failure === undefined) passed++;
      else await fail(each.range.start, `${each.sentence}\n  ${failure}`);
    }
  }
  if (total === 0)
    tell(t('There are no tests. Add a comment such as "# accept: a sentence", or name a sentence file.'));
  await print(`${t('{0} passed, {1} failed', passed, failed)}\n`);
}

function whyFailed(grammar: Grammar, each: SentenceTest, exact: boolean): string | undefined {
  try {
    const { passed, message, notes, actualTree } = runTest(grammar, each, { exact });
    if (passed) return undefined;
    return [message, ...notes, ...(actualTree ? [t('Its first tree: {0}', actualTree)] : [])].join('\n  ');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    markFailed(EXIT.refusal);
    return error.message;
  }
}
