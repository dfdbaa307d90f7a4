import type { Connection, InitializeParams, ServerCapabilities } from 'vscode-languageserver/node';
import type { Files } from '../base/files';
import type { WorkerPool } from '../host/worker-pool';
import type { Documents } from './documents';
import type { Settings } from './settings';

/** What the parts of the language server share. */
export interface Server {
  readonly connection: Connection;
  /** What the client said of itself: its capabilities and workspace folders. */
  readonly client: InitializeParams;
  readonly documents: Documents;
  readonly files: Files;
  readonly settings: Settings;
  readonly workers: WorkerPool;
}

/** Sets up its handlers and says what they can do. */
export type Feature = (server: Server) => ServerCapabilities;
