import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import { canEncode } from '../notation/source/code-pages';
import { decodeText, type Encoding } from '../notation/source/decode';
import { betterEncodings } from '../notation/source/reopening';
import type { ClientRequests, TextEdit } from '../protocol';
import type { Snapshot } from './documents';
import { warn } from './messages';
import { isOurExtension, type Server } from './server';

/** A file named after `# sentences:`, as the editor will have it when it applies an edit. */
export interface SentenceFile {
  /** As the grammar names it. */
  readonly path: string;
  readonly uri: string;
  readonly text: string;
  readonly encoding: Encoding;
  /** The editor shows it garbled, or may, so saving it would lose characters. */
  readonly isMisread: boolean;
}

/** Those that exist, each once. */
export async function sentenceFilesOf(
  server: Server,
  { file, uri: grammarUri }: Snapshot,
): Promise<SentenceFile[]> {
  const { files, documents } = server;
  if (files.pathOf(grammarUri) === undefined) return [];
  const found = new Map<string, SentenceFile>();
  for (const { path } of file.sentenceFiles) {
    const onDisk = files.beside(file.fileName, path);
    const key = files.keyOf(onDisk);
    const bytes = await files.readBytes(onDisk).catch(() => undefined);
    if (!bytes || key === files.keyOf(file.fileName)) continue;
    // An editor knows an open file by its own spelling of the URI, such as c%3A for C:.
    const open = documents.all().find(({ uri }) => files.keyOf(files.pathOf(uri) ?? '') === key);
    const uri = open?.uri ?? files.uriOf(onDisk);
    found.set(key, { path, uri, ...(await asInEditor(server, uri, bytes)) });
  }
  return [...found.values()];
}

async function asInEditor(
  server: Server,
  uri: string,
  bytes: Uint8Array,
): Promise<Omit<SentenceFile, 'path' | 'uri'>> {
  const { text: saved, encoding, name, bom } = decodeText(bytes, server.files.pathOf(uri));
  const isGarbled = (text: string): boolean => text.includes('\ufffd');
  const isMisread = (text: string): boolean =>
    isGarbled(text) || betterEncodings(bytes, text, false).length > 0;
  if (!isOurExtension(server)) {
    // Another editor cannot be told in which encoding to open the file.
    const open = server.documents.get(uri)?.source.lines.text;
    const text = open ?? saved;
    return {
      text,
      encoding: { encoding, name },
      isMisread: isMisread(text) || (!open && !bom && encoding !== 'utf-8'),
    };
  }
  const ask = (params: ClientRequests['cfg/documentText']['params']): Promise<string | null> =>
    server.connection.sendRequest('cfg/documentText', params);
  let text = await ask({ uri });
  if (text === null || isMisread(text)) text = await ask({ uri, encoding });
  const isLost = text === null || isMisread(text);
  return { text: isLost ? saved : text!, encoding: { encoding, name }, isMisread: isLost };
}

/**
 * The edits for each file, by its URI. A file that they would damage is left out, and the user is told.
 * Throws Refusal if a file's encoding lacks a character of the new text.
 */
export function safeChanges(
  server: Server,
  files: readonly SentenceFile[],
  edits: readonly TextEdit[][],
): Record<string, TextEdit[]> {
  const changes: Record<string, TextEdit[]> = {};
  files.forEach(({ path, uri, encoding, isMisread }, at) => {
    if (edits[at].length === 0) return;
    const lost = edits[at].find(({ newText }) => !canEncode(newText, encoding.encoding));
    if (lost) {
      throw new Refusal(
        t('{0} is in {1}, which cannot hold {2}. Save it as UTF-8 first.', path, encoding.name, lost.newText),
      );
    }
    if (!isMisread) changes[uri] = edits[at];
    else {
      const message = t(
        '{0} is not changed, since saving it from the editor could lose characters. Open it as {1}, and change it there.',
        path,
        encoding.name,
      );
      warn(server, message);
    }
  });
  return changes;
}
