import * as vscode from 'vscode';

/** As much of the built-in Git extension's API as is used. */
interface Git {
  readonly enabled: boolean;
  getAPI(version: 1): {
    getRepository(uri: vscode.Uri): { show(ref: string, path: string): Promise<string> } | null;
  };
}

/** The file as it is in git's HEAD. Throws an error that says why if it is not there. */
export async function committedText(uri: vscode.Uri): Promise<string> {
  try {
    const git = await vscode.extensions.getExtension<Git>('vscode.git')?.activate();
    const text = git?.enabled ? await git.getAPI(1).getRepository(uri)?.show('HEAD', uri.fsPath) : undefined;
    if (text !== undefined) return text;
  } catch (cause) {
    throw new Error(
      vscode.l10n.t('Git has no committed version of this file: {0}', (cause as Error).message),
      { cause },
    );
  }
  throw new Error(vscode.l10n.t('This file is in no git repository that the editor has open.'));
}
