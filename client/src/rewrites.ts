import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Requests, TextEdit } from '../../server/src/protocol';
import { registerGrammarCommand } from './documents';
import { request } from './language-client';

type Target = Requests['cfg/rewrite']['params']['to'];

/** The edits that convert the grammar as it is now. Where there are none, the user has been told why. */
export async function conversionEdits(
  client: LanguageClient,
  grammar: vscode.TextDocument,
  to: Target,
): Promise<TextEdit[] | undefined> {
  const answer = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: vscode.l10n.t('Converting the grammar') },
    () => request(client, 'cfg/rewrite', { uri: grammar.uri.toString(), to }),
  );
  if (answer.status === 'refused') {
    void vscode.window.showWarningMessage(answer.message);
  } else if (answer.status === 'cancelled' || answer.version !== grammar.version) {
    void vscode.window.showWarningMessage(
      vscode.l10n.t('The grammar was edited during its conversion, so it was not converted. Try again.'),
    );
  } else if (answer.result.length === 0) {
    void vscode.window.showInformationMessage(nothingToConvert(to));
  } else {
    return answer.result;
  }
  return undefined;
}

function nothingToConvert(to: Target): string {
  return to === 'cnf'
    ? vscode.l10n.t('This grammar is already in Chomsky normal form.')
    : vscode.l10n.t("This grammar is already in NLTK's notation.");
}

/** One workspace edit, so one undo restores the file. */
async function convert(client: LanguageClient, grammar: vscode.TextDocument, to: Target): Promise<void> {
  const edits = await conversionEdits(client, grammar, to);
  if (!edits) return;
  const change = new vscode.WorkspaceEdit();
  change.set(
    grammar.uri,
    edits.map((edit) => client.protocol2CodeConverter.asTextEdit(edit)),
  );
  if (await vscode.workspace.applyEdit(change)) return;
  void vscode.window.showWarningMessage(
    vscode.l10n.t('The grammar could not be changed. It may be read-only.'),
  );
}

export function registerRewrites(context: vscode.ExtensionContext, client: LanguageClient): void {
  context.subscriptions.push(
    registerGrammarCommand('cfg.convertToCnf', (grammar) => convert(client, grammar, 'cnf')),
    registerGrammarCommand('cfg.convertToNltk', (grammar) => convert(client, grammar, 'nltk')),
  );
}
