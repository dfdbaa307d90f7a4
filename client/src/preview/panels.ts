import * as vscode from 'vscode';
import { fileName, renamedTo, sameUri } from '../files';
import type { PageName, PageState } from './messages';
import { DocumentPanel } from './panel';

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
  private readonly hosts = new Set<DocumentPanel>();

  constructor(
    private readonly kind: PanelKind,
    private readonly extension: vscode.Uri,
  ) {}

  /** Restores panels after a reload, and keeps them with their files through a renaming. */
  register(): vscode.Disposable {
    return vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(this.kind.viewType, this),
      vscode.workspace.onDidRenameFiles((event) => {
        for (const host of this.hosts) {
          const uri = renamedTo(host.uri, event);
          if (uri) host.follow(uri, this.kind.title(fileName(uri)));
        }
      }),
    );
  }

  /** Opens the document's panel, or brings it to the front. */
  open(uri: vscode.Uri, state: PageState = {}): void {
    const { viewType, title, column = vscode.ViewColumn.Beside } = this.kind;
    const create = (): vscode.WebviewPanel =>
      vscode.window.createWebviewPanel(viewType, title(fileName(uri)), column);
    (this.hostOf(uri) ?? this.adopt(create(), uri)).show(state);
  }

  deserializeWebviewPanel(panel: vscode.WebviewPanel, state: PageState | undefined): Promise<void> {
    if (state?.uri === undefined || this.hostOf(vscode.Uri.parse(state.uri))) panel.dispose();
    else this.adopt(panel, vscode.Uri.parse(state.uri));
    return Promise.resolve();
  }

  private hostOf(uri: vscode.Uri): DocumentPanel | undefined {
    return [...this.hosts].find((host) => sameUri(host.uri, uri));
  }

  private adopt(panel: vscode.WebviewPanel, uri: vscode.Uri): DocumentPanel {
    const host = new DocumentPanel(panel, this.kind.page, uri, this.extension);
    this.hosts.add(host);
    panel.onDidDispose(() => this.hosts.delete(host));
    return host;
  }
}
