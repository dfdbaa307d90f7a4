import * as vscode from 'vscode';

/** Each may cost a request to a distant server. */
const MOST_FOLDERS_WALKED = 300;
const SKIPPED_FOLDER = /^(?:\.|node_modules$)/;

/** These are only suggestions, so an editor that cannot search, for want of ripgrep, has none. */
export async function workspaceFiles(
  pattern: string,
  most: number,
  token?: vscode.CancellationToken,
): Promise<vscode.Uri[]> {
  const folders = vscode.workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];
  const virtual = folders.filter(({ scheme }) => scheme !== 'file');
  const searches = folders
    .filter((folder) => !virtual.includes(folder))
    .map((folder) => new vscode.RelativePattern(folder, pattern))
    .map((glob) =>
      vscode.workspace.findFiles(glob, '**/node_modules/**', most, token).then(undefined, () => []),
    );
  return (await Promise.all([...searches, walk(virtual, pattern, most, token)])).flat().slice(0, most);
}

/** Most virtual file systems offer no search, and VS Code would wait for one for ever. */
async function walk(
  roots: readonly vscode.Uri[],
  pattern: string,
  most: number,
  token?: vscode.CancellationToken,
): Promise<vscode.Uri[]> {
  const found: vscode.Uri[] = [];
  const visit = async (folder: vscode.Uri): Promise<vscode.Uri[]> => {
    const folders: vscode.Uri[] = [];
    for (const [name, type] of await vscode.workspace.fs.readDirectory(folder).then(undefined, () => [])) {
      const uri = vscode.Uri.joinPath(folder, name);
      if (type === vscode.FileType.Directory) {
        if (!SKIPPED_FOLDER.test(name)) folders.push(uri);
      } else if (vscode.languages.match({ pattern }, { uri } as vscode.TextDocument) > 0) found.push(uri);
    }
    return folders;
  };
  let [level, allowance] = [roots, MOST_FOLDERS_WALKED];
  while (level.length > 0 && found.length < most && !token?.isCancellationRequested) {
    allowance -= level.length;
    level = (await Promise.all(level.map(visit))).flat().slice(0, Math.max(allowance, 0));
  }
  return found;
}
