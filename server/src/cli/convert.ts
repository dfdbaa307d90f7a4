import { type Command, Option } from 'commander';
import { severityOf } from '../analysis/codes';
import { readGrammar } from '../notation/read';
import { nltkEdits } from '../notation/to-nltk';
import { problemLine, readInput, tell } from './io';
import { examples } from './options';
import { printRewritten } from './rewritten';

export function addConvert(program: Command): void {
  program
    .command('convert')
    .description('print a grammar in another notation, with its comments, tests and weights')
    .argument('<grammar>')
    .addOption(new Option('--to <notation>', 'the notation to write').choices(['nltk']).makeOptionMandatory())
    .addHelpText('after', examples('convert textbook.cfg --to nltk > for-nltk.cfg'))
    .action(async (path: string) => {
      const file = readGrammar(await readInput(path), path);
      // Shorthand is expanded, but the reader's guesses are written in, so the author should know of them.
      for (const problem of file.problems) {
        if (problem.code !== 'shorthand')
          tell(problemLine(path, file.lines, severityOf(problem.code), problem));
      }
      await printRewritten(file, nltkEdits);
    });
}
