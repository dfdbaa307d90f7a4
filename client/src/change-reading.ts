import * as vscode from 'vscode';
import type { TextEdit } from '../../server/src/protocol';
import { registerGrammarCommand } from './documents';
import { client, query, resultOf } from './language-client';
import { warn } from './notifications';

interface Item extends vscode.QuickPickItem {
  readonly act: () => unknown;
}

/** Offers the other ways to read a grammar. Each writes a line into the file, so that it holds everywhere. */
async function changeReading(grammar: vscode.TextDocument): Promise<void> {
  const { version } = grammar;
  const readings = resultOf(await query(grammar.uri, { name: 'readings', params: null }));
  if (!readings) return;
  const write = async (edits: readonly TextEdit[]): Promise<void> => {
    const change = new vscode.WorkspaceEdit();
    change.set(
      grammar.uri,
      edits.map((edit) => client.protocol2CodeConverter.asTextEdit(edit)),
    );
    if (grammar.version !== version || !(await vscode.workspace.applyEdit(change)))
      warn(vscode.l10n.t('The grammar could not be changed. It may be read-only.'));
  };
  const pick = async (items: Item[], placeHolder: string): Promise<void> => {
    await (await vscode.window.showQuickPick(items, { title: asText(readings.now), placeHolder }))?.act();
  };

  const items = readings.others.map(({ title, reading, edits }): Item => ({
    label: asText(title),
    description: edits[0].newText.trim(),
    detail: reading && asText(reading),
    act: () => write(edits),
  }));
  const starts = readings.starts.map(({ title, edits }) => ({
    label: asText(title),
    act: () => write(edits),
  }));
  if (starts.length > 0) {
    const label = vscode.l10n.t('Start at another symbol…');
    items.push({ label, description: '%start', act: () => pick(starts, label) });
  }
  if (!grammar.isUntitled) {
    items.push({
      label: vscode.l10n.t('Read the file in another encoding…'),
      async act() {
        await vscode.window.showTextDocument(grammar);
        await vscode.commands.executeCommand('workbench.action.editor.changeEncoding');
      },
    });
  }
  await pick(items, vscode.l10n.t('Choose another way to read this file'));
}

/** VS Code draws `$(name)` as an icon. */
export function asText(label: string): string {
  return label.replaceAll('$(', '\\$(');
}

export function registerChangeReading(context: vscode.ExtensionContext): void {
  context.subscriptions.push(registerGrammarCommand('cfg.changeReading', changeReading));
}
