import { type Command, Option } from 'commander';
import { applyEdits } from '../grammar/text';
import { nltkEdits } from '../notation/to-nltk';
import { loadGrammar } from './grammar-input';
import { print } from './io';
import { examples } from './options';

export function addConvert(program: Command): void {
  program
    .command('convert')
    .description('print a grammar in another notation, with its comments, tests and weights')
    .argument('<grammar>')
    .addOption(new Option('--to <notation>', 'the notation to write').choices(['nltk']).makeOptionMandatory())
    .addHelpText('after', examples('convert textbook.cfg --to nltk > for-nltk.cfg'))
    .action(async (path: string) => {
      const file = await loadGrammar(path);
      await print(applyEdits(file.text, nltkEdits(file)));
    });
}
