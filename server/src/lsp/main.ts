import { config } from '@vscode/l10n';
import { setFlagsFromString } from 'node:v8';
import { createConnection, type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { nodeFiles } from '../host/files';
import { WorkerPool } from '../host/worker-pool';
import type { InitializationOptions } from '../protocol';
import { serveActions } from './actions';
import { serveCommands } from './commands';
import { serveConversion } from './conversion';
import { serveDiagnostics } from './diagnostics';
import { Documents } from './documents';
import { serveEditing } from './editing';
import { serveFileRequests } from './file-requests';
import { serveQueries } from './queries';
import type { Feature, Server } from './server';
import { Settings } from './settings';
import { serveTests } from './tests';
import { serveTreebanks } from './treebanks';

const FEATURES: readonly Feature[] = [
  serveDiagnostics,
  serveActions,
  serveCommands,
  serveConversion,
  serveEditing,
  serveFileRequests,
  serveQueries,
  serveTests,
  serveTreebanks,
];

// Each edit leaves a whole grammar as garbage, and by default the heap may grow fourfold between collections.
setFlagsFromString('--heap-growing-percent=70');

// The library takes the transport from the command line: --stdio or --node-ipc.
const connection = createConnection();

connection.onInitialize((client) => {
  const { l10nBundle } = (client.initializationOptions ?? {}) as InitializationOptions;
  if (l10nBundle) config({ contents: l10nBundle });
  const server: Server = {
    connection,
    client,
    documents: new Documents(connection),
    files: nodeFiles,
    settings: new Settings(connection, client.capabilities),
    workers: new WorkerPool({ maxThreads: 3, patienceMs: 500, l10nBundle }),
  };
  connection.onInitialized(() => server.settings.start());
  connection.onShutdown(() => server.workers.dispose());

  const capabilities: ServerCapabilities = { textDocumentSync: TextDocumentSyncKind.Incremental };
  for (const serve of FEATURES) Object.assign(capabilities, serve(server));
  return { capabilities, serverInfo: { name: 'cfgw', version } };
});

connection.listen();
