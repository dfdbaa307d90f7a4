import { t } from '@vscode/l10n';
import type { Command } from 'commander';
import { Refusal } from '../base/control';
import { Lines } from '../base/text';
import { type AutoDerivation, isAuto, readAuto } from '../formalisms/ccg/treebank/auto';
import { induceLexicon } from '../formalisms/ccg/treebank/induce';
import type { Tree } from '../grammar/tree';
import { induce, printInduced } from '../treebank/induce';
import { nodeFiles } from '../host/files';
import { treebankFiles } from '../treebank/treebank-files';
import { inductionNotes } from '../treebank/wording';
import { print, readInput, tell, terminalControl } from './io';
import { examples } from './options';
import { tellBrokenTrees, treebankIn } from './treebank-input';

export function addInduce(program: Command): void {
  program
    .command('induce')
    .description('learn a weighted grammar from a treebank')
    .argument('<treebank...>', "files or folders of bracketed trees, or of CCGbank's AUTO files")
    .option('--plain', 'plain relative frequencies: no annotation, smoothing or unseen words')
    .addHelpText('after', examples('induce train.mrg > learnt.pcfg', 'induce train.auto > learnt.ccg'))
    .action(run);
}

async function run(paths: string[], { plain }: { plain?: boolean }): Promise<void> {
  const trees: Tree[] = [];
  const autoFiles: AutoDerivation[][] = [];
  for (const path of await treebankFiles(nodeFiles, paths)) {
    const text = await readInput(path);
    if (isAuto(text)) {
      const { derivations, problems } = readAuto(text);
      tellBrokenTrees(path, new Lines(text), problems);
      autoFiles.push(derivations);
    } else for (const { tree } of treebankIn(path, text).entries) if (tree) trees.push(tree);
  }
  if (autoFiles.length === 0) return printGrammar(trees, plain);
  if (trees.length > 0) throw new Refusal(t('Give bracketed trees or AUTO files, not both.'));
  return printLexicon(autoFiles.flat(), plain);
}

async function printLexicon(derivations: readonly AutoDerivation[], plain?: boolean): Promise<void> {
  const { text, entries, unwritable } = induceLexicon(derivations, { plain });
  await print(text);
  if (unwritable.length > 0)
    tell(t('A lexicon cannot spell these words, so they are left out: {0}', unwritable.join(' ')));
  tell(t('Derivations read: {0}. Entries written: {1}.', derivations.length, entries));
}

async function printGrammar(trees: readonly Tree[], plain?: boolean): Promise<void> {
  const grammar = induce(trees, { plain, control: terminalControl() });
  await print(printInduced(grammar));
  for (const note of inductionNotes(grammar, trees.length)) tell(note);
}
