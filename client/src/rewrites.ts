import * as vscode from 'vscode';
import type { Answer, ParamsOf, TextEdit } from '../../server/src/protocol';
import { registerGrammarCommand } from './documents';
import { fileName, stemOf } from './files';
import { client, query, request, resultOf } from './language-client';
import { cancellable, inform, warn } from './notifications';
import { showUntitled } from './untitled';

type Target = ParamsOf<'rewrite'>['to'];

/** The edits that convert the grammar as it is now. Where there are none, the user has been told why. */
export async function conversionEdits(
  grammar: vscode.TextDocument,
  to: Target,
): Promise<TextEdit[] | undefined> {
  const answer = await whileConverting(query(grammar.uri, { name: 'rewrite', params: { to } }));
  return usable(grammar, to, answer, (edits) => edits);
}

function whileConverting<Result>(work: Promise<Result>): Thenable<Result> {
  const options = {
    location: vscode.ProgressLocation.Window,
    title: vscode.l10n.t('Converting the grammar'),
  };
  return vscode.window.withProgress(options, () => work);
}

function usable<Result>(
  grammar: vscode.TextDocument,
  to: Target,
  answer: Answer<Result>,
  editsOf: (result: Result) => TextEdit[],
): Result | undefined {
  if (answer.status === 'refused') warn(answer.message);
  else if (answer.status === 'cancelled' || answer.version !== grammar.version) warnOfEdit();
  else if (editsOf(answer.result).length === 0) inform(nothingToConvert(to));
  else return answer.result;
  return undefined;
}

function warnOfEdit(): void {
  warn(vscode.l10n.t('The grammar was edited during its conversion, so it was not converted. Try again.'));
}

function nothingToConvert(to: Target): string {
  return to === 'cnf'
    ? vscode.l10n.t('This grammar is already in Chomsky normal form.')
    : vscode.l10n.t("This grammar is already in NLTK's notation.");
}

/** One workspace edit, so one undo restores the files. */
async function apply(changes: Record<string, TextEdit[]>): Promise<void> {
  if (await vscode.workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit({ changes })))
    return;
  warn(vscode.l10n.t('The grammar could not be changed. It may be read-only.'));
}

async function convertToNltk(grammar: vscode.TextDocument): Promise<void> {
  const edits = await conversionEdits(grammar, 'nltk');
  if (edits) await apply({ [grammar.uri.toString()]: edits });
}

async function convertToCnf(grammar: vscode.TextDocument): Promise<void> {
  const uri = grammar.uri.toString();
  const answer = await whileConverting(request('cfg/cnfConversion', { uri }));
  const conversion = usable(grammar, 'cnf', answer, ({ edits }) => edits);
  if (!conversion) return;
  const { edits, forecast, withTests } = conversion;
  if (forecast.length === 0) return apply({ [uri]: edits });
  const choices = withTests
    ? [
        { title: vscode.l10n.t('Convert and Update Tests'), changes: withTests },
        { title: vscode.l10n.t('Convert Only'), changes: { [uri]: edits } },
      ]
    : [{ title: vscode.l10n.t('Convert'), changes: { [uri]: edits } }];
  // A script that runs the command must not be held up by the question.
  void askAndApply(grammar, forecast.join('\n'), choices);
}

async function askAndApply(
  grammar: vscode.TextDocument,
  detail: string,
  choices: readonly { title: string; changes: Record<string, TextEdit[]> }[],
): Promise<void> {
  const { version } = grammar;
  const question = vscode.l10n.t('Convert {0} to Chomsky normal form?', fileName(grammar.uri));
  const chosen = await vscode.window.showWarningMessage(question, { modal: true, detail }, ...choices);
  if (chosen && grammar.version !== version) warnOfEdit();
  else if (chosen) await apply(chosen.changes);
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
    registerGrammarCommand('cfg.convertToCnf', convertToCnf),
    registerGrammarCommand('cfg.convertToNltk', convertToNltk),
    registerGrammarCommand('cfg.expandFeatures', expand),
  );
}
