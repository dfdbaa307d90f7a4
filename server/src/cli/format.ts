import type { Command } from 'commander';
import { applyEdits } from '../grammar/text';
import { formatEdits } from '../notation/format';
import { loadGrammar } from './grammar-input';
import { print } from './io';
import { examples } from './options';

export function addFormat(program: Command): void {
  program
    .command('format')
    .description('print a grammar with its arrows aligned and its spaces made regular')
    .argument('<grammar>')
    .addHelpText('after', examples('format l1.cfg > tidy.cfg'))
    .action(async (path: string) => {
      const file = await loadGrammar(path);
      await print(applyEdits(file.text, formatEdits(file)));
    });
}
