import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerGrammarCommand, showNewGrammar } from './documents';
import { query } from './language-client';

/** The result opens as a new document: the grammar with features is still the one to maintain. */
async function expand(client: LanguageClient, grammar: vscode.TextDocument): Promise<void> {
  const answer = await vscode.window.withProgress(
    {
      location: vscode.ProgressLocation.Notification,
      title: vscode.l10n.t('Expanding the features'),
      cancellable: true,
    },
    (_, token) => query(client, grammar.uri, { name: 'expandedGrammar', params: null }, token),
  );
  if (answer.status === 'refused') void vscode.window.showWarningMessage(answer.message);
  if (answer.status !== 'done') return;
  const { text, summary } = answer.result;
  await showNewGrammar(text);
  void vscode.window.showInformationMessage(summary);
}

export function registerExpandFeatures(context: vscode.ExtensionContext, client: LanguageClient): void {
  context.subscriptions.push(
    registerGrammarCommand('cfg.expandFeatures', (grammar) => expand(client, grammar)),
  );
}
