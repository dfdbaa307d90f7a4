import * as vscode from 'vscode';
import { isGrammar, onEachDocument, onMatchesDisk, registerGrammarCommand } from './documents';
import { fileName, isFile } from './files';
import { request } from './language-client';
import { inform, warn } from './notifications';

const REOPEN = 'cfg.reopenWithEncoding';

/** VS Code's names are the standard labels without their punctuation, but for these. GB 18030 includes GBK. */
const EDITOR_NAMES: Partial<Record<string, string>> = { big5: 'cp950', gbk: 'gb18030' };

interface Encoding {
  readonly encoding: string;
  readonly name: string;
}

/** Since VS Code 1.100, `openTextDocument` takes an encoding, and a document has one. */
type OpenWithEncoding = (uri: vscode.Uri, options: { encoding: string }) => Thenable<vscode.TextDocument>;

/** Says when the editor has read a grammar in the wrong encoding: once in a message, and then in the status bar. */
export function registerEncodingOffer(context: vscode.ExtensionContext): void {
  const misread = new WeakMap<vscode.TextDocument, Encoding[]>();
  const item = vscode.languages.createLanguageStatusItem('cfg.encoding', []);
  item.name = vscode.l10n.t('Grammar Encoding');
  item.severity = vscode.LanguageStatusSeverity.Error;
  item.text = vscode.l10n.t('Opened in the wrong encoding');

  const showStatus = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    const encoding = document && misread.get(document)?.[0];
    item.selector = encoding ? { language: document.languageId } : [];
    item.command = encoding ? { title: reopenLabel(encoding), command: REOPEN } : undefined;
    void vscode.commands.executeCommand('setContext', 'cfg.wrongEncoding', encoding !== undefined);
  };

  const check = async (document: vscode.TextDocument): Promise<void> => {
    if (!isGrammar(document) || !isFile(document.uri)) return;
    const encodings = (await request('cfg/encoding', { uri: document.uri.toString() })) ?? [];
    if (encodings.length > 0 && !misread.has(document)) void offer(document, encodings);
    if (encodings.length > 0) misread.set(document, encodings);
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
      const encodings = misread.get(grammar) ?? [];
      // The question stays on the screen, and the command must not wait for its answer.
      if (encodings.length > 1) void offer(grammar, encodings);
      else await reopen(grammar, encodings.at(0));
    }),
  );
}

function reopenLabel({ name }: Encoding): string {
  return vscode.l10n.t('Reopen as {0}', name);
}

async function offer(grammar: vscode.TextDocument, encodings: readonly Encoding[]): Promise<void> {
  const [likeliest, ...others] = encodings;
  const message =
    others.length === 0
      ? vscode.l10n.t(
          '{0} seems to be in {1}, but was opened in another encoding. Some characters are misread, and saving would lose them.',
          fileName(grammar.uri),
          likeliest.name,
        )
      : vscode.l10n.t(
          '{0} was opened in the wrong encoding, and saving would lose characters. It is probably in {1}, but could be in {2}. Check its words after reopening it.',
          fileName(grammar.uri),
          likeliest.name,
          others.map(({ name }) => name).join(', '),
        );
  const choices = encodings.map((each) => ({ ...each, title: reopenLabel(each) }));
  const chosen = await vscode.window.showWarningMessage(message, ...choices);
  if (chosen) await reopen(grammar, chosen);
}

/** `encoding` is a standard label. Before VS Code 1.100, the file opens in the editor's default encoding. */
export function openInEncoding(uri: vscode.Uri, encoding: string): Thenable<vscode.TextDocument> {
  const open: OpenWithEncoding = vscode.workspace.openTextDocument;
  return open(uri, { encoding: EDITOR_NAMES[encoding] ?? encoding.replace(/[-_]/g, '') });
}

async function reopen(grammar: vscode.TextDocument, chosen: Encoding | undefined): Promise<void> {
  if (!chosen) {
    inform(vscode.l10n.t('This file is open in its own encoding.'));
  } else if (grammar.isDirty) {
    warn(
      vscode.l10n.t(
        'Reopening would drop your unsaved edits. Copy what you need, revert the file and try again.',
      ),
    );
  } else if ('encoding' in grammar) {
    await openInEncoding(grammar.uri, chosen.encoding);
  } else {
    await vscode.window.showTextDocument(grammar);
    await vscode.commands.executeCommand('workbench.action.editor.changeEncoding');
  }
}
