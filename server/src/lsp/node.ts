/** The language server's entry point in Node.js. */
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { disk } from '../host/node/disk';
import { nodeThreads } from '../host/node/threads';
import { serve } from './main';

// Each edit leaves a whole grammar as garbage, and by default the heap may grow fourfold between collections.
setFlagsFromString('--heap-growing-percent=70');

// The library takes the transport from the command line: --stdio or --node-ipc.
serve(createConnection(), (options) => nodeThreads(join(__dirname, 'worker.js'), options), disk);
