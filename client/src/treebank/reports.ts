import { sep } from 'node:path';
import * as vscode from 'vscode';

export const REPORT_SCHEME = 'cfg-report';

/** Reports are read-only documents, so that closing one asks no question. */
export class Reports implements vscode.TextDocumentContentProvider {
  private readonly texts: string[] = [];

  async show(lines: readonly string[]): Promise<void> {
    const query = String(this.texts.push(`${lines.map(withShortPath).join('\n')}\n`) - 1);
    const uri = vscode.Uri.from({ scheme: REPORT_SCHEME, path: vscode.l10n.t('Learning report'), query });
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  provideTextDocumentContent({ query }: vscode.Uri): string | undefined {
    return this.texts[Number(query)];
  }
}

/** A line may begin with a file's path, which would push its message out of sight. */
function withShortPath(line: string): string {
  const roots = vscode.workspace.workspaceFolders?.map(({ uri }) => uri.fsPath + sep);
  return line.slice(roots?.find((root) => line.startsWith(root))?.length);
}
