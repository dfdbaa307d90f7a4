import * as vscode from 'vscode';
import type { ParamsOf, TextEdit } from '../../server/src/protocol';
import { registerGrammarCommand } from './documents';
import { stemOf } from './files';
import { client, query, resultOf } from './language-client';
import { cancellable, inform, warn } from './notifications';
import { showUntitled } from './untitled';

type Target = ParamsOf<'rewrite'>['to'];

/** The edits that convert the grammar as it is now. Where there are none, the user has been told why. */
export async function conversionEdits(
  grammar: vscode.TextDocument,
  to: Target,
): Promise<TextEdit[] | undefined> {
  const answer = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: vscode.l10n.t('Converting the grammar') },
    () => query(grammar.uri, { name: 'rewrite', params: { to } }),
  );
  if (answer.status === 'refused') {
    warn(answer.message);
  } else if (answer.status === 'cancelled' || answer.version !== grammar.version) {
    warn(vscode.l10n.t('The grammar was edited during its conversion, so it was not converted. Try again.'));
  } else if (answer.result.length === 0) {
    inform(nothingToConvert(to));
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
async function convert(grammar: vscode.TextDocument, to: Target): Promise<void> {
  const edits = await conversionEdits(grammar, to);
  if (!edits) return;
  const change = new vscode.WorkspaceEdit();
  change.set(
    grammar.uri,
    edits.map((edit) => client.protocol2CodeConverter.asTextEdit(edit)),
  );
  if (await vscode.workspace.applyEdit(change)) return;
  warn(vscode.l10n.t('The grammar could not be changed. It may be read-only.'));
}

/** The result opens as a new document: the grammar with features is still the one to maintain. */
async function expand({ uri }: vscode.TextDocument): Promise<void> {
  const answer = await vscode.window.withProgress(
    cancellable(vscode.l10n.t('Expanding the features')),
    (_, token) => query(uri, { name: 'expandedGrammar', params: null }, token),
  );
  const expanded = resultOf(answer);
  if (!expanded) return;
  await showUntitled(`${stemOf(uri)}-plain.cfg`, expanded.text);
  inform(expanded.summary);
}

export function registerRewrites(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    registerGrammarCommand('cfg.convertToCnf', (grammar) => convert(grammar, 'cnf')),
    registerGrammarCommand('cfg.convertToNltk', (grammar) => convert(grammar, 'nltk')),
    registerGrammarCommand('cfg.expandFeatures', expand),
  );
}
