/** The entry point of a web worker that runs jobs. */
import type { InitializationOptions } from '../../protocol';
import { serveJobs } from '../worker';
import type { FromWorker } from '../worker-messages';
import { watchLifeline } from './lifeline';
import type { Envelope } from './threads';

declare const self: {
  onmessage: (event: { data: unknown }) => void;
  postMessage(message: FromWorker): void;
  reportError(error: unknown): void;
};

self.onmessage = ({ data: options }) => {
  let isCut = (): boolean => false;
  const receive = serveJobs({
    ...(options as InitializationOptions),
    send: (message) => self.postMessage(message),
    isCancelled: () => isCut(),
  });
  self.onmessage = ({ data }) => {
    const { message, lifeline } = data as Envelope;
    if ('name' in message) isCut = watchLifeline(lifeline);
    // The server hears of an error, but not of a rejection.
    receive(message).catch((error) => self.reportError(error));
  };
};
