import { t } from '@vscode/l10n';
import type { CancellationToken } from 'vscode-languageserver/node';
import type { Answer, Requests } from '../protocol';
import type { Server } from './server';

type Result<Method extends keyof Requests> = Requests[Method]['result'];

/** Handles one of our own requests, with its types checked against the protocol. */
export function onRequest<Method extends keyof Requests>(
  { connection }: Server,
  method: Method,
  handle: (
    params: Requests[Method]['params'],
    token: CancellationToken,
  ) => Result<Method> | Promise<Result<Method>>,
): void {
  connection.onRequest<unknown, void>(method, handle);
}

export function notOpen(): Answer<never> {
  return { status: 'refused', message: t('This file is not open as a grammar.') };
}
