import type { InitializationOptions } from '../../protocol';
import type { FromWorker, StartThread, ToWorker } from '../worker-messages';
import { Lifeline, type LifelineUrls } from './lifeline';

/** A web worker is first sent the InitializationOptions, and then these. */
export interface Envelope {
  readonly message: ToWorker;
  readonly lifeline: LifelineUrls;
}

// Node's types do not have it, and the browser's would bring the whole DOM.
declare class Worker {
  constructor(url: string, options: { name: string });
  onmessage: (event: { data: FromWorker }) => void;
  onerror: (event: Event & { message?: string }) => void;
  postMessage(message: InitializationOptions | Envelope): void;
  terminate(): void;
}

export function webThreads({ workerUrl, l10nBundle }: InitializationOptions): StartThread {
  return (receive, die) => {
    const lifeline = new Lifeline();
    const worker = new Worker(workerUrl!, { name: 'CFG Workbench jobs' });
    const stop = (cause = 'stopped'): void => {
      worker.terminate();
      lifeline.dispose();
      // Unlike a thread of Node's, a web worker does not report its end.
      die(new Error(cause));
    };
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = (event) => {
      // Or it would count as a fault of the server too.
      event.preventDefault();
      stop(event.message ?? event.type);
    };
    worker.postMessage({ l10nBundle });
    return {
      post: (message) => worker.postMessage({ message, lifeline: lifeline.urls }),
      setCancelled: (isCancelled) => lifeline.setCut(isCancelled),
      stop,
    };
  };
}
