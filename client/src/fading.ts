import * as vscode from 'vscode';
import { isGrammar } from './documents';

/** Dims text that has no effect as much as a light theme does. A dark one hardly dims it, and high contrast not at all. */
export function registerFading(context: vscode.ExtensionContext): void {
  const faded = vscode.window.createTextEditorDecorationType({
    // The theme's own rule is the more specific.
    opacity: '0.45 !important',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  const update = (): void => {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const isWanted =
        isGrammar(document) && vscode.workspace.getConfiguration('editor', document).get('showUnused');
      const unused = (isWanted ? vscode.languages.getDiagnostics(document.uri) : []).filter(({ tags }) =>
        tags?.includes(vscode.DiagnosticTag.Unnecessary),
      );
      editor.setDecorations(
        faded,
        unused.map(({ range }) => range),
      );
    }
  };
  context.subscriptions.push(
    faded,
    vscode.languages.onDidChangeDiagnostics(update),
    vscode.window.onDidChangeVisibleTextEditors(update),
  );
}
