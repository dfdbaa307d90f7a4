import { t } from '@vscode/l10n';
import type { Command } from 'commander';
import type { Tree } from '../grammar/tree';
import { induce, printInduced } from '../treebank/induce';
import { print, tell, terminalControl } from './io';
import { examples } from './options';
import { loadTreebank } from './treebank-input';

export function addInduce(program: Command): void {
  program
    .command('induce')
    .description('learn a weighted grammar from a treebank')
    .argument('<treebank...>', 'files or folders of bracketed trees')
    .option('--plain', 'plain relative frequencies: no annotation, smoothing or unseen words')
    .addHelpText('after', examples('induce train.mrg > learnt.pcfg'))
    .action(run);
}

async function run(paths: string[], { plain }: { plain?: boolean }): Promise<void> {
  const trees: Tree[] = [];
  for (const path of paths) {
    for (const { entries } of await loadTreebank(path))
      for (const { tree } of entries) if (tree) trees.push(tree);
  }
  const grammar = induce(trees, { plain, control: terminalControl() });
  await print(printInduced(grammar));
  const unquotable = [...grammar.symbols.words()].find((word) => word.includes('"') && word.includes("'"));
  if (unquotable)
    tell(t('NLTK cannot load this grammar: the word {0} has both kinds of quotation mark.', unquotable));
  tell(t('Trees read: {0}. Rules written: {1}.', trees.length, grammar.rules.length));
}
