import { setMaxListeners } from 'node:events';
import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver/node';
import type { RunOptions } from '../host/worker-pool';
import type { Answer, Notifications, ParamsOf, Progress, QueryName, ResultOf } from '../protocol';
import type { Snapshot } from './documents';
import { notOpen, onRequest } from './requests';
import type { Server } from './server';

/** Runs a query on a worker. An edit to the document cancels it, so the answer is never stale. */
export async function runQuery<Name extends QueryName>(
  { workers, settings }: Server,
  { source, version, outdated }: Snapshot,
  name: Name,
  params: ParamsOf<Name>,
  options: RunOptions = {},
): Promise<Answer<ResultOf<Name>>> {
  await settings.ready;
  const signal = options.signal ? AbortSignal.any([options.signal, outdated]) : outdated;
  setMaxListeners(0, signal);
  const job = { source, name, params, exact: settings.current.exactSentences };
  const outcome = await workers.run(job, { ...options, signal });
  return outcome.status === 'done'
    ? { status: 'done', version, result: outcome.result as ResultOf<Name> }
    : outcome;
}

export function serveQueries(server: Server): ServerCapabilities {
  onRequest(server, 'cfg/query', ({ uri, name, params, ticket, background }, token) => {
    const snapshot = server.documents.get(uri);
    if (!snapshot) return notOpen();
    const onProgress = ({ done, total, message }: Progress): void => {
      if (ticket === undefined) return;
      const report: Notifications['cfg/progress'] = { ticket, done, total, message };
      void server.connection.sendNotification('cfg/progress', report);
    };
    return runQuery(server, snapshot, name, params, { signal: signalOf(token), onProgress, background });
  });
  onRequest(server, 'cfg/rewrite', ({ uri, to }, token) => {
    const snapshot = server.documents.get(uri);
    return snapshot ? runQuery(server, snapshot, 'rewrite', { to }, { signal: signalOf(token) }) : notOpen();
  });
  return {};
}

export function signalOf(token: CancellationToken): AbortSignal {
  if (token.isCancellationRequested) return AbortSignal.abort();
  const request = new AbortController();
  token.onCancellationRequested(() => request.abort());
  return request.signal;
}
