import * as vscode from 'vscode';
import { State } from 'vscode-languageclient/node';
import type { Answer } from '../../../server/src/protocol';
import { sameUri } from '../files';
import { client, onProgress, query } from '../language-client';
import { editorActions, editorOf } from './actions';
import { pageHtml } from './html';
import type { ActionParams, PageName, PageState, ToHost, ToPage } from './messages';

/** Hosts a page about one document: relays its queries, acts for it, and tells it when to ask again. */
export class DocumentPanel {
  private readonly running = new Map<string, vscode.CancellationTokenSource>();
  /** A hidden page is unloaded, so state for it waits here until it says that it is ready. */
  private undelivered: PageState = {};
  private ready = false;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    page: PageName,
    public uri: vscode.Uri,
    extension: vscode.Uri,
  ) {
    const subscriptions = vscode.Disposable.from(...this.watchPage(), ...this.watchEditor());
    panel.onDidDispose(() => {
      this.unload();
      subscriptions.dispose();
    });
    const boot = { page, l10nBundle: vscode.l10n.bundle };
    const assets = vscode.Uri.joinPath(extension, 'dist');
    panel.iconPath = vscode.Uri.joinPath(extension, 'media/grammar.svg');
    panel.webview.options = { enableScripts: true, localResourceRoots: [assets] };
    panel.webview.html = pageHtml(panel.webview, assets, boot);
  }

  show(state: PageState): void {
    if (this.ready) this.post({ kind: 'state', state });
    else this.undelivered = { ...this.undelivered, ...state };
    this.panel.reveal(this.panel.viewColumn);
  }

  /** The page keeps its state, and goes on with the document under its new name. */
  follow(uri: vscode.Uri, title: string): void {
    this.uri = uri;
    this.panel.title = title;
    this.post({ kind: 'state', state: { uri: uri.toString() } });
    this.post({ kind: 'outdated' });
  }

  private watchPage(): vscode.Disposable[] {
    return [
      this.panel.webview.onDidReceiveMessage((message: ToHost) => {
        if (message.kind === 'ready') this.greet();
        else if (message.kind === 'cancel') this.running.get(message.id)?.cancel();
        else void this.answer(message);
      }),
      this.panel.onDidChangeViewState(() => this.panel.visible || this.unload()),
      onProgress(({ ticket, ...progress }) => {
        if (this.running.has(ticket)) this.post({ kind: 'progress', id: ticket, progress });
      }),
    ];
  }

  private watchEditor(): vscode.Disposable[] {
    const isOurs = ({ uri }: vscode.TextDocument): boolean => sameUri(uri, this.uri);
    const outdateIf = (changed: boolean): void => {
      if (changed) this.post({ kind: 'outdated' });
    };
    return [
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) =>
        outdateIf(isOurs(document) && contentChanges.length > 0),
      ),
      // Also fires when the document's language is set.
      vscode.workspace.onDidOpenTextDocument((document) => outdateIf(isOurs(document))),
      // The page would be about a name that no longer stands for anything.
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (isOurs(document) && document.isUntitled && document.isClosed) this.panel.dispose();
      }),
      // Another file may hold the grammar's test sentences.
      vscode.workspace.onDidSaveTextDocument((document) => outdateIf(!isOurs(document))),
      vscode.workspace.onDidChangeConfiguration((change) => outdateIf(change.affectsConfiguration('cfg'))),
      client.onDidChangeState(({ newState }) => outdateIf(newState === State.Running)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (isOurs(textEditor.document)) this.postCursor(textEditor);
      }),
    ];
  }

  private greet(): void {
    this.unload();
    this.ready = true;
    const editor = editorOf(this.uri);
    if (editor) this.postCursor(editor);
    this.post({ kind: 'state', state: { ...this.undelivered, uri: this.uri.toString() } });
    this.undelivered = {};
  }

  private unload(): void {
    this.ready = false;
    for (const cancellation of this.running.values()) cancellation.cancel();
  }

  private async answer({ id, action, params }: Extract<ToHost, { kind: 'call' }>): Promise<void> {
    let result: unknown;
    try {
      result = await (action === 'query'
        ? this.query(id, params as ActionParams<'query'>)
        : editorActions(this.uri, this.panel)[action](params as never));
    } catch (error) {
      void vscode.window.showErrorMessage((error as Error).message);
    }
    this.post({ kind: 'result', id, result });
  }

  private async query(ticket: string, question: ActionParams<'query'>): Promise<Answer<unknown>> {
    const cancellation = new vscode.CancellationTokenSource();
    this.running.set(ticket, cancellation);
    try {
      // The server knows only open documents, and this one may have lost its editor.
      const document = await vscode.workspace.openTextDocument(this.uri);
      const answer = await query(this.uri, { ...question, ticket }, cancellation.token);
      return answer.status === 'done' && answer.version !== document.version
        ? { status: 'cancelled' }
        : answer;
    } catch (error) {
      const message = vscode.l10n.t('The preview got no answer: {0}', (error as Error).message);
      return { status: 'refused', message };
    } finally {
      this.running.delete(ticket);
      cancellation.dispose();
    }
  }

  private postCursor({ document, selection }: vscode.TextEditor): void {
    this.post({ kind: 'cursor', offset: document.offsetAt(selection.active) });
  }

  private post(message: ToPage): void {
    if (this.ready) void this.panel.webview.postMessage(message);
  }
}
