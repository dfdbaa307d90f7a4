/** The commands that print a grammar rewritten. */
import { t } from '@vscode/l10n';
import { type Command, Option } from 'commander';
import { severityOf } from '../analysis/codes';
import { Refusal } from '../base/control';
import { applyEdits, type TextEdit } from '../base/text';
import { cnfForecast } from '../editing/cnf-forecast';
import { readGrammar } from '../formalisms';
import type { GrammarFile } from '../notation/grammar-file';
import { formatEdits } from '../notation/write/format';
import { readBack } from '../notation/write/read-back';
import { nltkEdits } from '../notation/write/to-nltk';
import { expandedGrammar } from '../queries/editing';
import type { QueryContext } from '../queries/query';
import { testSources } from '../queries/test-sources';
import { cnfEdits } from '../transform/cnf';
import { loadContext, loadGrammar } from './grammar-input';
import { displayPath, markFailed, print, problemLine, readInput, tell, terminalControl } from './io';
import { subcommand } from './options';
import { forEachFile, grammarFiles } from './paths';

export function addConvert(program: Command): void {
  subcommand(program, 'convert <grammar>', [
    'convert textbook.cfg --to nltk > for-nltk.cfg',
    'convert agreement.fcfg --to plain > agreement.cfg',
  ])
    .description(t('print a grammar in another notation, with its comments, tests and weights'))
    .addOption(
      new Option('--to <notation>', t("NLTK's notation, or plain rules in place of features"))
        .choices(['nltk', 'plain'])
        .makeOptionMandatory(),
    )
    .action(async (path: string, { to }: { to: 'nltk' | 'plain' }) => {
      const file = readGrammar(await readInput(path), path);
      // The reader's guesses are written in, so the author should know of them.
      for (const problem of file.problems)
        tell(problemLine(path, file.lines, severityOf(problem.code), problem));
      await printRewritten(file, to === 'plain' ? expansionEdits : nltkEdits);
    });
}

function expansionEdits(file: GrammarFile): TextEdit[] {
  const { text, summary } = expandedGrammar(null, { file, control: terminalControl() });
  tell(summary);
  return [{ range: { start: 0, end: file.text.length }, text }];
}

export function addCnf(program: Command): void {
  subcommand(program, 'cnf <grammar>', ['cnf l1.cfg > l1-cnf.cfg'])
    .description(t('print a grammar in Chomsky normal form, in its own notation and with its comments'))
    .option('--update-tests', t('make the test comments expect the trees and counts of the result'))
    .action(async (path: string, { updateTests = false }: { updateTests?: boolean }) => {
      const context = await loadContext(path, {});
      await printRewritten(context.file, () => convertToCnf(context, updateTests));
    });
}

async function convertToCnf(context: QueryContext, updateTests: boolean): Promise<TextEdit[]> {
  const { file, control } = context;
  const edits = cnfEdits(file, control);
  const converted = edits.length > 0 ? readBack(file, edits) : file;
  const sentenceFiles = (await testSources(context)).flatMap(({ path, lines }) =>
    path === undefined ? [] : { path, text: lines.text },
  );
  const { lines, testEdits } = cnfForecast(file, converted, sentenceFiles, context);
  lines.forEach((line) => tell(line));
  if (testEdits.length === 0) return edits;
  if (!updateTests) {
    tell(t('Add --update-tests to update the test comments.'));
    return edits;
  }
  tell(t('Test comments that were updated: {0}.', testEdits.length));
  return [{ range: { start: 0, end: file.text.length }, text: applyEdits(converted.text, testEdits) }];
}

export function addFormat(program: Command): void {
  subcommand(program, 'format', ['format l1.cfg > tidy.cfg', 'format --check homework'])
    .description(t('print grammars with their arrows aligned and their spaces made regular'))
    .argument('<grammar...>', t('files, or folders of them'))
    .option('--check', t('only list those that would change; the exit status is 1 if there is one'))
    .action(async (named: string[], { check }: { check?: boolean }) =>
      forEachFile(await grammarFiles(named), async (path) => {
        const file = await loadGrammar(path);
        if (!check) return printRewritten(file, formatEdits);
        if (formatEdits(file).length === 0) return;
        markFailed();
        await print(`${displayPath(path)}\n`);
      }),
    );
}

/** Prints a grammar after a rewrite. One that is declined over errors in the grammar ends with their status. */
async function printRewritten(
  file: GrammarFile,
  rewrite: (file: GrammarFile) => TextEdit[] | Promise<TextEdit[]>,
): Promise<void> {
  try {
    await print(applyEdits(file.text, await rewrite(file)));
  } catch (error) {
    const isBroken = file.problems.some(({ code }) => code !== 'limit' && severityOf(code) === 'error');
    if (!(error instanceof Refusal && isBroken)) throw error;
    tell(`cfgw: ${error.message}`);
    markFailed();
  }
}
