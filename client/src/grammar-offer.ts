import * as vscode from 'vscode';
import { isEditable, isGrammar } from './documents';
import { request } from './language-client';
import { hasAssociation, hasGrammarName, nameOf } from './name-owners';
import { hasRuleMarks, openingText } from './opening-text';

const ACCEPT = 'cfg.treatAsGrammar';
const DECLINE = 'cfg.declineGrammar';
const CANDIDATES: vscode.DocumentSelector = [
  { language: 'plaintext' },
  { pattern: '**/*.{txt,bnf,ebnf,cfg,gr,TXT,BNF,EBNF,CFG,GR}' },
];

interface Answers {
  isAnswered(document: vscode.TextDocument): boolean;
  accept(document: vscode.TextDocument): Promise<void>;
  decline(document: vscode.TextDocument): Promise<void>;
}

async function deservesOffer(
  document: vscode.TextDocument,
  token: vscode.CancellationToken,
): Promise<boolean> {
  if (isGrammar(document) || !isEditable(document.uri) || hasAssociation(document)) return false;
  const sample = { text: openingText(document), fileName: nameOf(document) };
  if (!hasRuleMarks(sample.text)) return false;
  // That one is taken without asking.
  if (hasGrammarName(document) && (await request('cfg/isGrammar', sample, token))) return false;
  return request('cfg/isPlainlyGrammar', sample, token);
}

/** A lens above a text that plainly is a grammar. It interrupts nobody, and either answer is kept for that file. */
function offerLenses(answers: Answers, changed: vscode.Event<void>): vscode.CodeLensProvider {
  return {
    onDidChangeCodeLenses: changed,
    async provideCodeLenses(document, token) {
      const { uri } = document;
      if (answers.isAnswered(document) || !(await deservesOffer(document, token))) return [];
      const accept = {
        title: vscode.l10n.t('Treat as a grammar'),
        tooltip: vscode.l10n.t(
          'Check, convert and preview this file with CFG Workbench. Its text is not changed.',
        ),
        command: ACCEPT,
      };
      const decline = { title: vscode.l10n.t('Not this file'), command: DECLINE };
      return [accept, decline].map(
        (command) => new vscode.CodeLens(new vscode.Range(0, 0, 0, 0), { ...command, arguments: [uri] }),
      );
    },
  };
}

export function registerGrammarOffer(answers: Answers): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    vscode.languages.registerCodeLensProvider(CANDIDATES, offerLenses(answers, changed.event)),
    vscode.commands.registerCommand(ACCEPT, async (uri = vscode.window.activeTextEditor?.document.uri) => {
      if (uri instanceof vscode.Uri) await answers.accept(await vscode.workspace.openTextDocument(uri));
    }),
    vscode.commands.registerCommand(DECLINE, async (uri: vscode.Uri) => {
      await answers.decline(await vscode.workspace.openTextDocument(uri));
      changed.fire();
    }),
  );
}
