/** The commands that print a grammar rewritten. */
import { type Command, Option } from 'commander';
import { severityOf } from '../analysis/codes';
import { Refusal } from '../base/control';
import { applyEdits, type TextEdit } from '../base/text';
import { readGrammar } from '../formalisms';
import type { GrammarFile } from '../notation/grammar-file';
import { formatEdits } from '../notation/write/format';
import { nltkEdits } from '../notation/write/to-nltk';
import { expandedGrammar } from '../queries/editing';
import { cnfEdits } from '../transform/cnf';
import { loadGrammar } from './grammar-input';
import { markFailed, print, problemLine, readInput, tell, terminalControl } from './io';
import { subcommand } from './options';

export function addConvert(program: Command): void {
  subcommand(program, 'convert <grammar>', [
    'convert textbook.cfg --to nltk > for-nltk.cfg',
    'convert agreement.fcfg --to plain > agreement.cfg',
  ])
    .description('print a grammar in another notation, with its comments, tests and weights')
    .addOption(
      new Option('--to <notation>', "NLTK's notation, or plain rules in place of features")
        .choices(['nltk', 'plain'])
        .makeOptionMandatory(),
    )
    .action(async (path: string, { to }: { to: 'nltk' | 'plain' }) => {
      const file = readGrammar(await readInput(path), path);
      // Shorthand is expanded, but the reader's guesses are written in, so the author should know of them.
      for (const problem of file.problems) {
        if (problem.code !== 'shorthand')
          tell(problemLine(path, file.lines, severityOf(problem.code), problem));
      }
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
    .description('print a grammar in Chomsky normal form, in its own notation and with its comments')
    .action(async (path: string) => {
      await printRewritten(await loadGrammar(path), (file) => cnfEdits(file, terminalControl()));
    });
}

export function addFormat(program: Command): void {
  subcommand(program, 'format <grammar>', ['format l1.cfg > tidy.cfg'])
    .description('print a grammar with its arrows aligned and its spaces made regular')
    .action(async (path: string) => printRewritten(await loadGrammar(path), formatEdits));
}

/** Prints a grammar after a rewrite. One that is declined over errors in the grammar ends with their status. */
async function printRewritten(file: GrammarFile, rewrite: (file: GrammarFile) => TextEdit[]): Promise<void> {
  try {
    await print(applyEdits(file.text, rewrite(file)));
  } catch (error) {
    const isBroken = file.problems.some(({ code }) => code !== 'limit' && severityOf(code) === 'error');
    if (!(error instanceof Refusal && isBroken)) throw error;
    tell(`cfgw: ${error.message}`);
    markFailed();
  }
}
