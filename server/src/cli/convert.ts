import { type Command, Option } from 'commander';
import { severityOf } from '../analysis/codes';
import type { TextEdit } from '../base/text';
import { readGrammar } from '../formalisms';
import type { GrammarFile } from '../notation/grammar-file';
import { nltkEdits } from '../notation/write/to-nltk';
import { expandedGrammar } from '../queries/expand';
import { problemLine, readInput, tell, terminalControl } from './io';
import { examples } from './options';
import { printRewritten } from './rewritten';

export function addConvert(program: Command): void {
  program
    .command('convert')
    .description('print a grammar in another notation, with its comments, tests and weights')
    .argument('<grammar>')
    .addOption(
      new Option('--to <notation>', "NLTK's notation, or plain rules in place of features")
        .choices(['nltk', 'plain'])
        .makeOptionMandatory(),
    )
    .addHelpText(
      'after',
      examples(
        'convert textbook.cfg --to nltk > for-nltk.cfg',
        'convert agreement.fcfg --to plain > agreement.cfg',
      ),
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
