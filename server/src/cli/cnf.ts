import type { Command } from 'commander';
import { applyEdits } from '../grammar/text';
import { cnfEdits } from '../transform/cnf';
import { loadGrammar } from './grammar-input';
import { print, terminalControl } from './io';
import { examples } from './options';

export function addCnf(program: Command): void {
  program
    .command('cnf')
    .description('print a grammar in Chomsky normal form, in its own notation and with its comments')
    .argument('<grammar>')
    .addHelpText('after', examples('cnf l1.cfg > l1-cnf.cfg'))
    .action(async (path: string) => {
      const file = await loadGrammar(path);
      await print(applyEdits(file.text, cnfEdits(file, terminalControl())));
    });
}
