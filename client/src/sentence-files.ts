import * as vscode from 'vscode';
import type { ClientRequests } from '../../server/src/protocol';
import { openInEncoding } from './encoding';
import { client } from './language-client';

/** The server edits sentence files but is not sent their text, so it asks for it when it needs it. */
export function registerSentenceFiles(context: vscode.ExtensionContext): void {
  context.subscriptions.push(client.onRequest('cfg/documentText', documentText));
}

async function documentText({
  uri,
  encoding,
}: ClientRequests['cfg/documentText']['params']): Promise<string | null> {
  const file = vscode.Uri.parse(uri);
  try {
    return (
      await (encoding ? openInEncoding(file, encoding) : vscode.workspace.openTextDocument(file))
    ).getText();
  } catch {
    // VS Code takes it for a binary file, or will not reopen it over unsaved edits.
    return null;
  }
}
