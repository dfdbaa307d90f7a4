import * as vscode from 'vscode';
import { isGrammar } from './documents';

/** Each wait is longer than the last, since a reminder also restarts the editor's own delay. */
const WAITS_MS = [600, 1200, 2400, 4800];

/**
 * An editor asks for lenses a moment after it opens or changes, but not if it loses the focus within that moment,
 * as it does to the preview. This reminds it, until every grammar on screen has had the lenses of its text.
 */
export class LensRefresh {
  private readonly served = new WeakMap<vscode.TextDocument, number>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly remind: (grammar: vscode.TextDocument) => void) {}

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(({ document }) => isGrammar(document) && this.checkLater()),
      vscode.workspace.onDidOpenTextDocument((document) => this.expect([document])),
      vscode.window.onDidChangeVisibleTextEditors((editors) =>
        this.expect(editors.map(({ document }) => document)),
      ),
      { dispose: () => clearTimeout(this.timer) },
    );
  }

  /** The editor has asked. */
  note(grammar: vscode.TextDocument): void {
    this.served.set(grammar, grammar.version);
  }

  private expect(documents: readonly vscode.TextDocument[]): void {
    for (const document of documents) this.served.delete(document);
    this.checkLater();
  }

  checkLater(round = 0): void {
    clearTimeout(this.timer);
    // The user may have turned lenses off.
    if (round === WAITS_MS.length) return;
    this.timer = setTimeout(() => {
      const stale = vscode.window.visibleTextEditors.find(
        ({ document }) => isGrammar(document) && this.served.get(document) !== document.version,
      );
      if (!stale) return;
      this.remind(stale.document);
      this.checkLater(round + 1);
    }, WAITS_MS[round]);
  }
}
