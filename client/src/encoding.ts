import * as vscode from 'vscode';
import { isGrammar, onEachDocument, onMatchesDisk, registerGrammarCommand } from './documents';
import { fileName } from './files';
import { request } from './language-client';
import { inform, warn } from './notifications';

const REOPEN = 'cfg.reopenWithEncoding';

/** VS Code's names are the standard labels without their punctuation, but for these. GB 18030 includes GBK. */
const EDITOR_NAMES: Partial<Record<string, string>> = { big5: 'cp950', gbk: 'gb18030' };

/** Since VS Code 1.100, `openTextDocument` takes an encoding, and a document has one. */
type OpenWithEncoding = (uri: vscode.Uri, options: { encoding: string }) => Thenable<vscode.TextDocument>;

/** Says when the editor has read a grammar in the wrong encoding: once in a message, and then in the status bar. */
export function registerEncodingOffer(context: vscode.ExtensionContext): void {
  const misread = new WeakMap<vscode.TextDocument, string>();
  const item = vscode.languages.createLanguageStatusItem('cfg.encoding', []);
  item.name = vscode.l10n.t('Grammar Encoding');
  item.severity = vscode.LanguageStatusSeverity.Error;
  item.text = vscode.l10n.t('Opened in the wrong encoding');

  const showStatus = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    const encoding = document && misread.get(document);
    item.selector = encoding ? { language: document.languageId } : [];
    item.command = encoding ? { title: reopenLabel(encoding), command: REOPEN } : undefined;
    void vscode.commands.executeCommand('setContext', 'cfg.wrongEncoding', encoding !== undefined);
  };

  const check = async (document: vscode.TextDocument): Promise<void> => {
    if (!isGrammar(document) || document.uri.scheme !== 'file') return;
    const encoding = await request('cfg/encoding', { uri: document.uri.toString() });
    if (encoding && !misread.has(document)) void offer(document, encoding);
    if (encoding) misread.set(document, encoding);
    else misread.delete(document);
    showStatus();
  };

  context.subscriptions.push(
    item,
    onEachDocument(check),
    onMatchesDisk(check),
    vscode.window.onDidChangeActiveTextEditor(showStatus),
    registerGrammarCommand(REOPEN, async (grammar) => {
      if (!misread.has(grammar)) await check(grammar);
      await reopen(grammar, misread.get(grammar));
    }),
  );
}

function reopenLabel(encoding: string): string {
  return vscode.l10n.t('Reopen as {0}', encoding.toUpperCase());
}

async function offer({ uri }: vscode.TextDocument, encoding: string): Promise<void> {
  const message = vscode.l10n.t(
    '{0} seems to be in {1}, but was opened in another encoding. Some characters are misread, and saving would lose them.',
    fileName(uri),
    encoding.toUpperCase(),
  );
  if (await vscode.window.showWarningMessage(message, reopenLabel(encoding))) {
    await vscode.commands.executeCommand(REOPEN, uri);
  }
}

async function reopen(grammar: vscode.TextDocument, encoding: string | undefined): Promise<void> {
  if (!encoding) {
    inform(vscode.l10n.t('This file is open in its own encoding.'));
  } else if (grammar.isDirty) {
    warn(
      vscode.l10n.t(
        'Reopening would drop your unsaved edits. Copy what you need, revert the file and try again.',
      ),
    );
  } else if ('encoding' in grammar) {
    const open: OpenWithEncoding = vscode.workspace.openTextDocument;
    await open(grammar.uri, { encoding: EDITOR_NAMES[encoding] ?? encoding.replace(/[-_]/g, '') });
  } else {
    await vscode.window.showTextDocument(grammar);
    await vscode.commands.executeCommand('workbench.action.editor.changeEncoding');
  }
}
