import type { Command } from 'commander';
import { formatEdits } from '../notation/write/format';
import { loadGrammar } from './grammar-input';
import { examples } from './options';
import { printRewritten } from './rewritten';

export function addFormat(program: Command): void {
  program
    .command('format')
    .description('print a grammar with its arrows aligned and its spaces made regular')
    .argument('<grammar>')
    .addHelpText('after', examples('format l1.cfg > tidy.cfg'))
    .action(async (path: string) => {
      await printRewritten(await loadGrammar(path), formatEdits);
    });
}
