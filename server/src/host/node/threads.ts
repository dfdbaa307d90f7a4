import { t } from '@vscode/l10n';
import { getHeapStatistics } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../../base/control';
import type { InitializationOptions } from '../../protocol';
import type { StartThread } from '../worker-messages';

export interface WorkerData extends InitializationOptions {
  /** Shared memory, since a busy worker takes no messages: 1 cancels its job. */
  readonly cancelFlag: Int32Array;
}

export function nodeThreads(script: string, { l10nBundle }: InitializationOptions = {}): StartThread {
  return (receive, die) => {
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(script, { workerData: { l10nBundle, cancelFlag } satisfies WorkerData })
      .on('message', receive)
      .on('error', (error: NodeJS.ErrnoException) =>
        die(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory() : error),
      )
      .on('exit', (code) => die(new Error(`exit code ${code}`)));
    return {
      post: (message) => worker.postMessage(message),
      setCancelled: (isCancelled) => Atomics.store(cancelFlag, 0, Number(isCancelled)),
      stop: () => void worker.terminate(),
    };
  };
}

function outOfMemory(): Refusal {
  const megabytes = Math.round(getHeapStatistics().heap_size_limit / 1e6);
  return new Refusal(
    t('The work needs more than the {0} MB of memory that Node.js allows it here.', megabytes),
  );
}
