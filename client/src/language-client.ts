import * as vscode from 'vscode';
import {
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  LanguageClient,
  type StaticFeature,
  type TextDocumentChangeRegistrationOptions,
  TextDocumentSyncKind,
  TransportKind,
} from 'vscode-languageclient/node';
import type {
  Answer,
  InitializationOptions,
  QueryName,
  QueryRequest,
  Requests,
  ResultOf,
} from '../../server/src/protocol';
import { isEditable, isGrammar, isTreebank, LANGUAGE, onEachDocument, TREEBANK_LANGUAGE } from './documents';

/** The library starts the server again after a crash, and gives up after five crashes in three minutes. */
export function createClient(context: vscode.ExtensionContext): LanguageClient {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  const client = new LanguageClient(LANGUAGE, 'CFG Workbench', server, {
    documentSelector: [{ language: LANGUAGE }],
    initializationOptions: { l10nBundle: vscode.l10n.bundle } satisfies InitializationOptions,
    // The other side of a diff keeps its colours and navigation, but does not repeat the problems and lenses.
    middleware: {
      handleDiagnostics: (uri, diagnostics, next) => next(uri, isEditable(uri) ? diagnostics : []),
      provideCodeLenses: (document, token, next) => (isEditable(document.uri) ? next(document, token) : []),
    },
  });
  client.registerFeature(treebankSync(client));
  return client;
}

/** The server is sent a treebank's text. In the client's own selector, it would also get Rename, Format and the rest. */
function treebankSync(client: LanguageClient): StaticFeature {
  const registerOptions: TextDocumentChangeRegistrationOptions = {
    documentSelector: [{ language: TREEBANK_LANGUAGE }],
    syncKind: TextDocumentSyncKind.Incremental,
  };
  const registration = { id: TREEBANK_LANGUAGE, registerOptions };
  return {
    initialize() {
      client.getFeature(DidOpenTextDocumentNotification.method).register(registration);
      client.getFeature(DidChangeTextDocumentNotification.method).register(registration);
      client.getFeature(DidCloseTextDocumentNotification.method).register(registration);
    },
    getState: () => ({ kind: 'static' }),
    fillClientCapabilities() {},
    clear() {},
  };
}

/** Any Properties file activates the extension, but only a grammar, a treebank or a request costs a server. */
export function startWhenNeeded(context: vscode.ExtensionContext, client: LanguageClient): void {
  context.subscriptions.push(
    onEachDocument((document) => (isGrammar(document) || isTreebank(document)) && client.start()),
  );
}

/** Sends one of our own requests, with its types checked against the protocol. */
export function request<Method extends keyof Requests>(
  client: LanguageClient,
  method: Method,
  params: Requests[Method]['params'],
  token?: vscode.CancellationToken,
): Promise<Requests[Method]['result']> {
  return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
}

/** Asks about an open document, with the answer's type that of the query. */
export function query<Name extends QueryName>(
  client: LanguageClient,
  uri: vscode.Uri,
  question: Omit<QueryRequest<Name>, 'uri'>,
  token?: vscode.CancellationToken,
): Promise<Answer<ResultOf<Name>>> {
  return request(client, 'cfg/query', { ...question, uri: uri.toString() }, token) as Promise<
    Answer<ResultOf<Name>>
  >;
}
