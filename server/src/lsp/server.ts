import type {
  CancellationToken,
  Connection,
  InitializeParams,
  ServerCapabilities,
} from 'vscode-languageserver';
import { Cancelled } from '../base/control';
import type { FileSystem } from '../host/file-system';
import type { WorkerPool } from '../host/worker-pool';
import type { InitializationOptions, Requests } from '../protocol';
import type { Documents } from './documents';
import type { Settings } from './settings';

/** What the parts of the language server share. */
export interface Server {
  readonly connection: Connection;
  /** What the client said of itself: its capabilities and workspace folders. */
  readonly client: InitializeParams;
  readonly documents: Documents;
  readonly files: FileSystem;
  readonly settings: Settings;
  readonly workers: WorkerPool;
}

/** Sets up its handlers and says what they can do. */
export type Feature = (server: Server) => ServerCapabilities;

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

/** Other editors have none of the extension's commands, and answer none of its requests. */
export function isOurExtension({ client }: Server): boolean {
  return (client.initializationOptions as InitializationOptions | undefined)?.isExtension === true;
}

/** For work that no request is waiting for. */
export function logFault({ connection }: Server, error: Error): void {
  if (!(error instanceof Cancelled)) connection.console.error(String(error.stack));
}
