import type { Command } from 'commander';
import { Lines } from '../base/text';
import { readSentenceFile } from '../notation/tests/sentence-file';
import { type Round, train, TRAINING_DEFAULTS, type TrainingOptions } from '../treebank/train';
import { describeRound, trainFile } from '../treebank/train-file';
import { loadGrammar } from './grammar-input';
import { markFailed, place, print, readInput, tell, tellErrors, terminalControl } from './io';
import { exactOption, examples, wholeNumber } from './options';

export function addTrain(program: Command): void {
  program
    .command('train')
    .description("re-estimate a grammar's weights from plain sentences, by inside-outside")
    .argument('<grammar>')
    .argument('<sentences>', 'a file with a sentence a line')
    .option('--rounds <n>', 'the most rounds in a run', wholeNumber(1), TRAINING_DEFAULTS.rounds)
    .option(
      '--restarts <n>',
      'further runs from random weights; the best is kept',
      wholeNumber(0),
      TRAINING_DEFAULTS.restarts,
    )
    .option('--seed <n>', 'the seed of the restarts', wholeNumber(0), TRAINING_DEFAULTS.seed)
    .addOption(exactOption())
    .addHelpText('after', examples('train l1.cfg sentences.txt --restarts 5 > trained.pcfg'))
    .action(run);
}

async function run(grammarPath: string, path: string, options: TrainingOptions): Promise<void> {
  const file = await loadGrammar(grammarPath);
  const text = await readInput(path);
  const lines = new Lines(text);
  const { tests, problems } = readSentenceFile(text);
  tellErrors(path, lines, problems);
  const onRound = (round: Round): void => tell(describeRound(round));
  const trained = trainFile(file, tests, { ...options, control: terminalControl(), onRound });
  await print(trained.text);
  for (const { range, message } of trained.omitted) tell(`${place(path, lines, range.start)}: ${message}`);
  if (trained.omitted.length > 0) markFailed();
  for (const note of trained.notes) tell(note);
}
