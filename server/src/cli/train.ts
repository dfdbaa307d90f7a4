import { t } from '@vscode/l10n';
import type { Command } from 'commander';
import { applyEdits, Lines } from '../grammar/text';
import { readSentenceFile } from '../notation/sentence-file';
import { editsFor } from '../transform/rewrite-file';
import { isExample, type Round, train, TRAINING_DEFAULTS, type TrainingOptions } from '../treebank/train';
import { loadGrammar } from './grammar-input';
import { markFailed, place, print, problemLine, readInput, tell, terminalControl } from './io';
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
  for (const problem of problems) tell(problemLine(path, lines, 'error', problem));
  const used = tests.filter(isExample);

  const control = terminalControl();
  const sentences = used.map(({ sentence }) => sentence);
  const { grammar, best, unparsed } = train(file.grammar, sentences, { ...options, control, onRound });
  await print(applyEdits(file.text, editsFor(file, grammar, control)));

  for (const { sentence, reason } of unparsed)
    tell(`${place(path, lines, used[sentence].range.start)}: ${reason}`);
  if (problems.length + unparsed.length > 0) markFailed();
  tell(t('Sentences used: {0} of {1}.', used.length - unparsed.length, tests.length));
  if (options.restarts)
    tell(t('Kept run {0}, with log likelihood {1}.', best.run + 1, best.logLikelihood.toFixed(6)));
  const lost = grammar.rules.filter(({ weight }, at) => weight === 0 && file.grammar.rules[at].weight > 0);
  if (lost.length > 0)
    tell(t('Rules that the sentences do not need, and that now have weight 0: {0}.', lost.length));
}

function onRound({ run, round, logLikelihood }: Round): void {
  tell(t('Run {0}, round {1}: log likelihood {2}', run + 1, round, logLikelihood.toFixed(6)));
}
