import { Worker } from 'node:worker_threads';
import { Lines } from '../base/text';
import type { InitializationOptions, Progress } from '../protocol';
import type { FromWorker, Job, Outcome, Source, ToWorker, WorkerData } from './worker-messages';

/** A job that has not noticed its cancellation by then loses its thread. */
const CANCEL_GRACE_MS = 1500;

export interface Watcher {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** The near end of one worker. */
export class WorkerThread {
  /** The text that the worker has. */
  source?: Source;
  alive = true;
  private readonly cancelFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private running?: { receive(message: FromWorker): void; fail(error: Error): void };

  constructor(script: string, options: InitializationOptions) {
    const workerData: WorkerData = { ...options, cancelFlag: this.cancelFlag };
    const die = (error: Error): void => {
      this.alive = false;
      this.running?.fail(error);
    };
    this.worker = new Worker(script, { workerData })
      .on('message', (message: FromWorker) => this.running?.receive(message))
      .on('error', die)
      .on('exit', (code) => die(new Error(`exit code ${code}`)));
  }

  get isWindingUp(): boolean {
    return this.running !== undefined && Atomics.load(this.cancelFlag, 0) === 1;
  }

  /** Rejects if the thread dies. */
  async run({ source, ...job }: Job, { signal, onProgress }: Watcher): Promise<Outcome> {
    let grace: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(this.cancelFlag, 0, 1);
      grace = setTimeout(() => this.stop(), CANCEL_GRACE_MS);
    };
    Atomics.store(this.cancelFlag, 0, 0);
    signal?.addEventListener('abort', cancel);
    const edit = source !== this.source && source.lines.editFrom(this.source?.lines ?? new Lines(''));
    this.worker.postMessage({
      ...job,
      ...(edit && { change: { path: source.path, edit } }),
    } satisfies ToWorker);
    this.source = source;
    try {
      return await new Promise((resolve, fail) => {
        const receive = (message: FromWorker): void =>
          message.status === 'progress' ? onProgress?.(message) : resolve(message);
        this.running = { receive, fail };
      });
    } finally {
      this.running = undefined;
      signal?.removeEventListener('abort', cancel);
      clearTimeout(grace);
    }
  }

  stop(): void {
    this.alive = false;
    void this.worker.terminate();
  }
}
