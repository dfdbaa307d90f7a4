import { t } from '@vscode/l10n';
import type { Command } from 'commander';
import { Refusal } from '../base/control';
import { toBrackets } from '../grammar/tree';
import { compareFiles } from '../queries/comparison';
import { findAmbiguity } from '../sentences/ambiguity';
import { generate, GENERATE_DEFAULTS, type GenerateOptions } from '../sentences/generate';
import { SEARCH_DEFAULTS, type SearchOptions } from '../sentences/search';
import { loadContext, loadGrammar } from './grammar-input';
import { markFailed, printJson, printLines, tell, terminalControl } from './io';
import { type CommonFlags, exactOption, jsonOption, subcommand, wholeNumber } from './options';

type SearchFlags = Omit<SearchOptions, 'control'> & CommonFlags;
type DiffFlags = SearchFlags & { readonly complete?: boolean };

export function addSentenceCommands(program: Command): void {
  subcommand(program, 'generate <grammar>', [
    'generate l1.cfg --start NP',
    'generate l1.cfg --seed 1 --count 100',
  ])
    .description(t("print a grammar's sentences, shortest first or sampled"))
    .option('--start <symbol>', t('generate from this nonterminal'))
    .option('--count <n>', t('how many sentences'), wholeNumber(1), GENERATE_DEFAULTS.count)
    .option('--max-words <n>', t('the greatest length'), wholeNumber(0), GENERATE_DEFAULTS.maxWords)
    .option('--seed <n>', t('sample by the weights; the same seed gives the same sentences'), wholeNumber(0))
    .addOption(jsonOption())
    .action(printGenerated);
  withSearchOptions(subcommand(program, 'ambiguity <grammar>', ['ambiguity l1.cfg']))
    .description(t('look for a shortest sentence with more than one tree'))
    .action(printAmbiguity);
  withSearchOptions(subcommand(program, 'diff <old> <new>', ['diff solution.cfg mine.cfg --max-words 6']))
    .description(t('list the shortest sentences gained and lost, and the tests whose counts changed'))
    .option('--complete', t('fail, with status 2, if the budget runs out before any difference is found'))
    .addOption(exactOption())
    .action(printDiff);
}

function withSearchOptions(command: Command): Command {
  return command
    .option('--max-words <n>', t('the greatest length to search'), wholeNumber(0), SEARCH_DEFAULTS.maxWords)
    .option('--budget <n>', t('how many sentences to look at'), wholeNumber(1), SEARCH_DEFAULTS.budget)
    .addOption(jsonOption());
}

async function printGenerated(path: string, flags: GenerateOptions & CommonFlags): Promise<void> {
  const { sentences, notes } = generate((await loadGrammar(path)).grammar, flags, terminalControl());
  if (sentences.length === 0) markFailed();
  if (flags.json) return printJson({ sentences, notes });
  await printLines(sentences.map((words) => words.join(' ')));
  notes.forEach((note) => tell(note));
}

async function printAmbiguity(path: string, flags: SearchFlags): Promise<void> {
  const { grammar } = await loadGrammar(path);
  const { witness, searched, notes } = findAmbiguity(grammar, { ...flags, control: terminalControl() });
  const shown = witness ? { ...witness, trees: witness.trees.map(toBrackets) } : null;
  if (flags.json) return printJson({ witness: shown, searched, notes });
  if (!shown) return printLines(notes);
  const count =
    shown.count === 'infinite' ? t('It has infinitely many trees.') : t('It has {0} trees.', shown.count);
  return printLines([spell(shown.tokens), count, ...shown.trees]);
}

async function printDiff(oldPath: string, newPath: string, flags: DiffFlags): Promise<void> {
  const old = await loadGrammar(oldPath);
  const compared = await compareFiles(old, flags, await loadContext(newPath, flags));
  const changes = [
    ...compared.gained.map((words) => `+ ${spell(words)}`),
    ...compared.lost.map((words) => `- ${spell(words)}`),
    ...compared.tests.map((test) => `~ ${test.sentence}: ${test.old} -> ${test.new}`),
  ];
  if (changes.length > 0) markFailed();
  await (flags.json ? printJson(compared) : printLines([...changes, ...compared.notes]));
  if (flags.complete && changes.length === 0 && compared.searched < flags.maxWords)
    throw new Refusal(t('The comparison is not complete. Raise --budget, or lower --max-words.'));
}

function spell(words: readonly string[]): string {
  return words.join(' ') || t('(the empty sentence)');
}
