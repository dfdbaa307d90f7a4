/** The extension's entry point in a browser, where the server is a web worker. */
import * as vscode from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import type { InitializationOptions } from '../../server/src/protocol';
import { activateWith } from './extension';

export { deactivate } from './extension';

// Node's types do not have it, and the browser's would bring the whole DOM.
declare class Worker {
  constructor(url: string, options: { name: string });
  terminate(): void;
}

export function activate(context: vscode.ExtensionContext): void {
  /** The extension's files lie on another origin, from which a browser starts no worker. */
  const localCopy = async (name: string): Promise<string> => {
    const script = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, name));
    return URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  };

  let serverUrl: string | undefined;
  let workerUrl: string | undefined;
  let server: Worker | undefined;
  const startServer = async (): Promise<MessageTransports> => {
    [serverUrl, workerUrl] = await Promise.all([
      serverUrl ?? localCopy('dist/web/server.js'),
      workerUrl ?? localCopy('dist/web/worker.js'),
    ]);
    server?.terminate();
    server = new Worker(serverUrl, { name: 'CFG Workbench server' });
    // VS Code wraps the class, so the library would not know the worker for one.
    return { reader: new BrowserMessageReader(server), writer: new BrowserMessageWriter(server) };
  };

  activateWith(context, (id, name, options) => {
    // The library asks for these once the server has started.
    const initializationOptions = (): InitializationOptions => ({
      ...(options.initializationOptions as InitializationOptions),
      workerUrl,
    });
    return new LanguageClient(id, name, startServer, { ...options, initializationOptions });
  });
}
