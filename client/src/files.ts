import * as vscode from 'vscode';

export function fileName({ path }: vscode.Uri): string {
  return /([^/]*)\/*$/.exec(path)![1];
}

/** The file's name without its extension. */
export function stemOf(uri: vscode.Uri): string {
  return splitName(fileName(uri)).name;
}

/** `ext` has its dot. */
export function splitName(whole: string): { name: string; ext: string } {
  const dot = whole.lastIndexOf('.');
  return dot > 0 ? { name: whole.slice(0, dot), ext: whole.slice(dot) } : { name: whole, ext: '' };
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}

/** The editor reports the renaming or deletion of a folder, but not of the files in it. */
export function isAtOrUnder(uri: vscode.Uri, place: vscode.Uri): boolean {
  return `${uri.toString()}/`.startsWith(`${place.toString()}/`);
}

/** Where the file at `uri` has gone, if it has moved. */
export function renamedTo(uri: vscode.Uri, { files }: vscode.FileRenameEvent): vscode.Uri | undefined {
  const move = files.find(({ oldUri }) => isAtOrUnder(uri, oldUri));
  return move?.newUri.with({ path: move.newUri.path + uri.path.slice(move.oldUri.path.length) });
}

/** These are only suggestions, so an editor that cannot search, for want of ripgrep, has none. */
export function workspaceFiles(
  pattern: string,
  most: number,
  token?: vscode.CancellationToken,
): Thenable<vscode.Uri[]> {
  return vscode.workspace.findFiles(pattern, '**/node_modules/**', most, token).then(undefined, () => []);
}
