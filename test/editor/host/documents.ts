import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { scratchFolder } from '../../support/cli';
import { samplePath } from '../../support/shared';
import { becomes, eventually } from '../harness/eventually';

export { becomes, eventually };

/** Writes a file, by default a copy of the sample of that name, in a new folder, and shows it. */
export async function open(name, content = readFileSync(samplePath(name))) {
  const uri = vscode.Uri.file(join(scratchFolder({ [name]: content }), name));
  return (await vscode.window.showTextDocument(uri)).document;
}

/** Like `open`, but waits until the file counts as a grammar. */
export async function openGrammar(name, content?) {
  const document = await open(name, content);
  await becomes(() => document.languageId, 'cfg');
  return document;
}

export async function append(document, text) {
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, document.positionAt(Infinity), text);
  await vscode.workspace.applyEdit(edit);
}

export function problems(document, code?) {
  return vscode.languages
    .getDiagnostics(document.uri)
    .filter((problem) => !code || (problem.code?.value ?? problem.code) === code);
}

/** Changes a user setting while `body` runs. */
export async function withSetting(key, value, body) {
  await vscode.workspace.getConfiguration().update(key, value, true);
  try {
    await body();
  } finally {
    await vscode.workspace.getConfiguration().update(key, undefined, true);
  }
}

afterEach('close the editors', async () => {
  await vscode.workspace.saveAll(false);
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
});
