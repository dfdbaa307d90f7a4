/** The thread that runs queries, one at a time. A fault in one ends the thread, and the pool starts another. */
import { config } from '@vscode/l10n';
import { parentPort, workerData } from 'node:worker_threads';
import { Cancelled, type Control, Refusal } from '../base/control';
import { Lines } from '../base/text';
import { readGrammar } from '../formalisms';
import type { GrammarFile } from '../notation/grammar-file';
import * as QUERIES from '../queries';
import type { QueryContext } from '../queries/query';
import { nodeFiles } from './files';
import type { FromWorker, Outcome, Source, ToWorker, WorkerData } from './worker-messages';

const PROGRESS_INTERVAL_MS = 100;

const { cancelFlag, l10nBundle } = workerData as WorkerData;
const send = (message: FromWorker): void => parentPort!.postMessage(message);
let source: Source = { path: '', lines: new Lines('') };
/** The last version that was read. */
let file: GrammarFile | undefined;
let lastReport = 0;

const control: Control = {
  check() {
    if (Atomics.load(cancelFlag, 0) === 1) throw new Cancelled();
  },
  progress(done, total, message) {
    if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
    lastReport = performance.now();
    send({ status: 'progress', done, total, message });
  },
};

async function run({ change, name, params, exact }: ToWorker): Promise<Outcome> {
  if (change) source = { path: change.path, lines: source.lines.edited(change.edit) };
  const query = QUERIES[name] as (params: unknown, context: QueryContext) => unknown;
  try {
    // In quick typing, many a version is overtaken before it is read.
    control.check();
    if (file?.lines !== source.lines) file = readGrammar(source.lines, source.path, file);
    lastReport = performance.now();
    control.check();
    return { status: 'done', result: await query(params, { file, control, exact, files: nodeFiles }) };
  } catch (error) {
    if (error instanceof Cancelled) return { status: 'cancelled' };
    if (error instanceof Refusal) return { status: 'refused', message: error.message };
    throw error;
  }
}

if (l10nBundle) config({ contents: l10nBundle });
parentPort!.on('message', (job: ToWorker) => void run(job).then(send));
