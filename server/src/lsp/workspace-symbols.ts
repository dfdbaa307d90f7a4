import type { CancellationToken, SymbolInformation } from 'vscode-languageserver';
import type { Files } from '../base/files';
import { definedSymbols } from '../editing/document-symbols';
import { matching } from '../editing/matching';
import { looksLikeGrammar } from '../notation/guess/sniff';
import { FORMALISMS, readGrammar } from '../formalisms';
import { readText } from '../notation/source/read-text';
import type { Server } from './server';

const EXTENSIONS = ['cfg', 'pcfg', 'gr', ...FORMALISMS.map(({ extension }) => extension)];
const GRAMMAR_FILE = new RegExp(`\\.(?:${EXTENSIONS.join('|')})$`, 'i');
const SKIPPED_FOLDER = /^(?:\.|node_modules$|__pycache__$|site-packages$)/;
/** These keep a search of a whole home folder from holding up the editor. */
const MOST_FOLDERS = 10_000;
const LARGEST_CLOSED_FILE = 5_000_000;
const MOST_RESULTS = 1000;

/** Finds nonterminals in the open grammars, and in those on disk, which it reads again when they change. */
export class WorkspaceSymbols {
  private readonly closed = new Map<string, { stamp: string; symbols: SymbolInformation[] }>();

  constructor(private readonly server: Server) {}

  async search(query: string, token: CancellationToken): Promise<SymbolInformation[]> {
    const { documents, files } = this.server;
    const open = documents.all();
    const symbols = open.map(({ file, uri }) => definedSymbols(file, uri));
    const paths = await grammarPaths(files, await this.folders(), token);
    if (token.isCancellationRequested) return [];
    const openKeys = new Set(open.map(({ source }) => files.keyOf(source.path)));
    for (const path of paths) if (openKeys.has(files.keyOf(path))) paths.delete(path);
    for (const path of this.closed.keys()) if (!paths.has(path)) this.closed.delete(path);
    for (const path of paths) {
      if (token.isCancellationRequested) return [];
      symbols.push(await this.symbolsOnDisk(path));
    }
    return matching(symbols.flat(), ({ name }) => name, query).slice(0, MOST_RESULTS);
  }

  private async folders(): Promise<string[]> {
    const { client, connection, files } = this.server;
    const current = client.capabilities.workspace?.workspaceFolders
      ? await connection.workspace.getWorkspaceFolders().catch(() => undefined)
      : undefined;
    const uris = (current ?? client.workspaceFolders)?.map(({ uri }) => uri) ?? [client.rootUri ?? ''];
    return uris.flatMap((uri) => files.pathOf(uri) ?? []);
  }

  private async symbolsOnDisk(path: string): Promise<SymbolInformation[]> {
    const status = await this.server.files.stat(path).catch(() => undefined);
    if (status?.kind !== 'file' || status.size > LARGEST_CLOSED_FILE) return [];
    const stamp = `${status.modified} ${status.size}`;
    const known = this.closed.get(path);
    if (known?.stamp === stamp) return known.symbols;
    const text = await readText(this.server.files, path).catch(() => undefined);
    if (text === undefined) return [];
    const isGrammar = !/\.(?:cfg|gr)$/i.test(path) || looksLikeGrammar(text, path);
    const symbols = isGrammar ? definedSymbols(readGrammar(text, path), this.server.files.uriOf(path)) : [];
    this.closed.set(path, { stamp, symbols });
    return symbols;
  }
}

/** Nearest first. */
async function grammarPaths(
  files: Files,
  roots: readonly string[],
  token: CancellationToken,
): Promise<Set<string>> {
  const paths = new Set<string>();
  const folders = new Set(roots);
  for (const folder of folders) {
    if (token.isCancellationRequested) break;
    for (const { name, path, isFolder } of await files.list(folder).catch(() => [])) {
      if (isFolder) {
        if (!SKIPPED_FOLDER.test(name) && folders.size < MOST_FOLDERS) folders.add(path);
      } else if (GRAMMAR_FILE.test(name)) paths.add(path);
    }
  }
  return paths;
}
