import type { Command } from 'commander';
import { Refusal } from '../base/control';
import { Lines } from '../base/text';
import { treebankFormatOf } from '../formalisms';
import type { TreebankFormat } from '../formalisms/formalism';
import type { Tree } from '../grammar/tree';
import { nodeFiles } from '../host/files';
import { induce, inductionNotes, printInduced } from '../treebank/induce';
import { treebankFiles } from '../treebank/treebank-files';
import { print, readInput, tell, tellErrors, terminalControl } from './io';
import { examples } from './options';
import { treebankIn } from './treebank-input';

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
  const others: { format: TreebankFormat; derivations: unknown[] }[] = [];
  for (const path of await treebankFiles(nodeFiles, paths)) {
    const text = await readInput(path);
    const format = treebankFormatOf(text);
    if (format) {
      const { derivations, problems } = format.read(text);
      tellErrors(path, new Lines(text), problems);
      others.push({ format, derivations });
    } else for (const { tree } of treebankIn(path, text).entries) if (tree) trees.push(tree);
  }
  if (others.length === 0) return printGrammar(trees, plain);
  const [{ format }] = others;
  if (trees.length > 0 || others.some((other) => other.format !== format))
    throw new Refusal(format.whyNotMixed());
  const { text, notes } = format.induce(
    others.flatMap(({ derivations }) => derivations),
    { plain },
  );
  await print(text);
  for (const note of notes) tell(note);
}

async function printGrammar(trees: readonly Tree[], plain?: boolean): Promise<void> {
  const grammar = induce(trees, { plain, control: terminalControl() });
  await print(printInduced(grammar));
  for (const note of inductionNotes(grammar, trees.length)) tell(note);
}
