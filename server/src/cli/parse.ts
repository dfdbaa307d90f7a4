import { t } from '@vscode/l10n';
import { type Command, Option } from 'commander';
import { Cancelled, Refusal, UNWATCHED } from '../base/control';
import { Lines } from '../base/text';
import { allParseFlags } from '../formalisms';
import { nodeFiles } from '../host/files';
import { WorkerPool } from '../host/worker-pool';
import type { ParamsOf, QueryName, ResultOf } from '../protocol';
import { checkParseOptions } from '../queries/reading';
import { type ReportOptions, type SentenceReport, sentenceReports } from '../queries/sentence-report';
import { loadGrammar, tellProblems } from './grammar-input';
import { inOrder } from './in-order';
import { EXIT, markFailed, print, readInput, tell, terminalControl } from './io';
import { exactOption, examples, jsonOption, wholeNumber } from './options';
import { type Blocks, type PlacedSentence, sentencesFrom } from './sentence-input';

const DEFAULT_TREES = 10;
const MOST_SENTENCES_PER_JOB = 16;
/** Enough work ahead that one long sentence does not leave the other threads idle. */
const JOBS_AHEAD_PER_THREAD = 8;

const OWN_ALGORITHMS = allParseFlags().flatMap(({ algorithms }) => algorithms);
const OWN_OPTIONS = allParseFlags().flatMap(({ options }) => options);

interface Flags extends Readonly<Record<string, unknown>> {
  readonly input?: string;
  readonly trees?: number;
  readonly best?: boolean;
  readonly algorithm: ReportOptions['algorithm'];
  readonly start?: string;
  readonly exact?: boolean;
  readonly jobs: number;
  readonly format: 'text' | 'brackets' | 'svg' | 'latex';
  readonly json?: boolean;
}

export function addParse(program: Command): void {
  const command = program
    .command('parse')
    .description('count and draw the trees of sentences')
    .argument('<grammar>')
    .argument('[sentence]', 'in quotes; without it or --input, sentences are read from standard input')
    .option('--input <file>', "a file with a sentence on each line; for CCG, also a supertagger's JSON Lines")
    .option(
      '--trees <n>',
      `trees to print; 0 only counts (default: ${DEFAULT_TREES}, or 1 as svg)`,
      wholeNumber(0),
    )
    .addOption(new Option('--best', 'the most probable tree alone, with no count').conflicts('trees'))
    .addOption(
      new Option('--algorithm <name>', ['the parser', ...OWN_ALGORITHMS.map(({ help }) => help)].join('; '))
        .choices(['cky', 'earley', ...OWN_ALGORITHMS.map(({ name }) => name)])
        .default('cky'),
    );
  for (const { name, argument, help, read } of OWN_OPTIONS)
    command.option(`--${name} <${argument}>`, help, read);
  command
    .option('--start <symbol>', 'parse as this nonterminal, not as the start symbol')
    .addOption(exactOption())
    .option('--jobs <n>', 'threads to parse on; the output stays in order', wholeNumber(1), 1)
    .addOption(
      new Option('--format <format>', 'how to print trees')
        .choices(['text', 'brackets', 'svg', 'latex'])
        .default('text'),
    )
    .addOption(jsonOption().conflicts('format'))
    .addHelpText(
      'after',
      examples(
        'parse l1.cfg "Book the flight through Houston"',
        'parse astronomers.pcfg --input sentences.txt --best --format brackets',
        'parse flights.ccg "United serves Denver" --combinators all,normal-form',
      ),
    )
    .action(parse);
}

async function parse(path: string, sentence: string | undefined, flags: Flags): Promise<void> {
  const blocks = sentencesFrom(sentence, flags.input);
  const own = OWN_ALGORITHMS.find(({ name }) => name === flags.algorithm);
  if (own && flags.trees !== undefined) throw new Refusal(own.whyOneTree());
  const control = terminalControl();
  let done = 0;
  const show = async (reports: SentenceReport[], batch: PlacedSentence[]): Promise<void> => {
    await showReports(reports, batch);
    control.progress((done += batch.length), 0, t('sentences parsed'));
  };

  if (!Array.isArray(blocks) && flags.jobs > 1) return parseOnWorkers(path, flags, blocks, show);
  const file = await loadGrammar(path);
  const context = { file, exact: flags.exact ?? false, control: UNWATCHED, files: nodeFiles };
  checkParseOptions(paramsOf([], flags).options, context);
  for await (const batch of batches(blocks, () => 1))
    await show(sentenceReports(paramsOf(batch, flags), context), batch);
}

async function parseOnWorkers(
  path: string,
  flags: Flags,
  blocks: Blocks,
  show: (reports: SentenceReport[], batch: PlacedSentence[]) => Promise<void>,
): Promise<void> {
  const pool = new WorkerPool({ maxThreads: flags.jobs, patienceMs: 0 });
  const source = { path, text: await readInput(path) };
  const ask = async <Name extends QueryName>(name: Name, params: ParamsOf<Name>): Promise<ResultOf<Name>> => {
    const outcome = await pool.run({ source, name, params, exact: flags.exact ?? false });
    if (outcome.status === 'done') return outcome.result as ResultOf<Name>;
    throw outcome.status === 'refused' ? new Refusal(outcome.message) : new Cancelled();
  };
  try {
    // Two questions at once, so that two threads read the grammar side by side.
    const checked = ask('checkParseOptions', paramsOf([], flags).options);
    checked.catch(() => undefined);
    tellProblems(path, new Lines(source.text), await ask('readingProblems', null));
    await checked;
    const run = (batch: PlacedSentence[]): Promise<SentenceReport[]> =>
      ask('sentenceReports', paramsOf(batch, flags));
    const ahead = flags.jobs * JOBS_AHEAD_PER_THREAD;
    const sizeFor = (sentences: number): number =>
      Math.min(Math.ceil(sentences / ahead), MOST_SENTENCES_PER_JOB);
    await inOrder(batches(blocks, sizeFor), ahead, run, show);
  } finally {
    pool.dispose();
  }
}

function paramsOf(batch: PlacedSentence[], flags: Flags): { sentences: string[]; options: ReportOptions } {
  const {
    json,
    format,
    start,
    algorithm,
    best = OWN_ALGORITHMS.some(({ name }) => name === algorithm),
    trees = format === 'svg' ? 1 : DEFAULT_TREES,
  } = flags;
  return {
    sentences: batch.map(({ sentence }) => sentence),
    options: {
      format: json ? 'json' : format,
      trees,
      best,
      start,
      algorithm,
      own: Object.fromEntries(OWN_OPTIONS.map(({ name }) => [name, flags[name]])),
      columns: process.stdout.columns || 160,
    },
  };
}

async function* batches(
  blocks: Blocks,
  sizeFor: (sentences: number) => number,
): AsyncGenerator<PlacedSentence[]> {
  for await (const block of blocks) {
    const size = sizeFor(block.length);
    for (let at = 0; at < block.length; at += size) yield block.slice(at, at + size);
  }
}

/** In one write, but for messages, which come just before their sentence's output. */
async function showReports(
  reports: readonly SentenceReport[],
  batch: readonly PlacedSentence[],
): Promise<void> {
  let unwritten = '';
  for (const [at, { outcome, output, messages }] of reports.entries()) {
    const { place } = batch[at];
    if (outcome !== 'parsed') markFailed(outcome === 'refused' ? EXIT.refusal : EXIT.failure);
    if (messages.length > 0 && unwritten !== '') {
      await print(unwritten);
      unwritten = '';
    }
    for (const message of messages) tell(place ? `${place}: ${message}` : message);
    unwritten += output;
  }
  await print(unwritten);
}
