import type { Command } from 'commander';
import { cnfEdits } from '../transform/cnf';
import { loadGrammar } from './grammar-input';
import { terminalControl } from './io';
import { examples } from './options';
import { printRewritten } from './rewritten';

export function addCnf(program: Command): void {
  program
    .command('cnf')
    .description('print a grammar in Chomsky normal form, in its own notation and with its comments')
    .argument('<grammar>')
    .addHelpText('after', examples('cnf l1.cfg > l1-cnf.cfg'))
    .action(async (path: string) => {
      await printRewritten(await loadGrammar(path), (file) => cnfEdits(file, terminalControl()));
    });
}
