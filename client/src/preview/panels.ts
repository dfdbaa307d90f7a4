import { posix } from 'node:path';
import * as vscode from 'vscode';
import type { PageName, PageState } from './messages';
import { DocumentPanel, type PanelServices } from './panel';

export interface PanelKind {
  /** package.json activates the extension on `onWebviewPanel:` and this. */
  readonly viewType: string;
  readonly page: PageName;
  readonly title: (fileName: string) => string;
  /** Where a new panel opens: by default, beside the editor. */
  readonly column?: vscode.ViewColumn;
}

/** The panels of one kind, one for each document. */
export class Panels implements vscode.WebviewPanelSerializer<PageState | undefined> {
  private readonly byUri = new Map<string, DocumentPanel>();

  constructor(
    private readonly kind: PanelKind,
    private readonly services: PanelServices,
  ) {}

  /** Opens the document's panel, or brings it to the front. */
  open(uri: vscode.Uri, state: PageState = {}): void {
    const { viewType, title, column = vscode.ViewColumn.Beside } = this.kind;
    const create = (): vscode.WebviewPanel =>
      vscode.window.createWebviewPanel(viewType, title(posix.basename(uri.path)), column);
    (this.byUri.get(uri.toString()) ?? this.adopt(create(), uri)).show(state);
  }

  deserializeWebviewPanel(panel: vscode.WebviewPanel, state: PageState | undefined): Promise<void> {
    if (state?.uri === undefined || this.byUri.has(state.uri)) panel.dispose();
    else this.adopt(panel, vscode.Uri.parse(state.uri));
    return Promise.resolve();
  }

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri): DocumentPanel {
    const host = new DocumentPanel(panel, this.kind.page, uri, this.services);
    this.byUri.set(uri.toString(), host);
    panel.onDidDispose(() => this.byUri.delete(uri.toString()));
    return host;
  }
}
