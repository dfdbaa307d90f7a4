/** Files that only the editor can reach: those of a virtual file system, and in a browser all of them. */
import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import type { Files, FileStatus } from '../base/files';
import type { FileOperations, FileReply, FileRequest } from '../protocol';

export type AskEditor = (request: FileRequest) => Promise<FileReply>;

/** Such a file comes in one message, where a byte may take six characters of the longest possible string. */
const LARGEST_FILE = 80_000_000;
/** The path of such a file is its URI without escapes, since users see it. One letter would be a drive. */
const ROOT = /^[a-z][a-z\d+.-]+:\/\/[^/]*/i;

export function isEditorPath(path: string): boolean {
  return ROOT.test(path);
}

/** Undefined for an untitled document, and for a view of a file, such as git's version or a notebook's cell. */
export function editorPathOf(uri: string): string | undefined {
  const [, scheme, authority = '', path] = /^([^:]+):(?:\/\/([^/?#]*))?(\/[^?#]*|)$/.exec(uri) ?? [];
  if (scheme === undefined || scheme === 'untitled') return undefined;
  try {
    return `${scheme}://${decodeURIComponent(authority + path)}`;
  } catch {
    return undefined;
  }
}

export function editorUriOf(path: string): string {
  const [scheme, ...steps] = path.split('/');
  return [scheme, ...steps.map(encodeURIComponent)].join('/');
}

class Unreachable extends Error {
  constructor(
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

export function editorFiles(askEditor: AskEditor): Files {
  async function ask<Name extends keyof FileOperations>(
    operation: Name,
    path: string,
  ): Promise<FileOperations[Name]> {
    if (!isEditorPath(path)) throw new Unreachable('FileNotFound');
    const reply = await askEditor({ operation, uri: editorUriOf(path) });
    if ('code' in reply) throw new Unreachable(reply.code, reply.message);
    return reply.result as FileOperations[Name];
  }

  const stat = (path: string): Promise<FileStatus> => ask('stat', path);
  return {
    async readBytes(path) {
      try {
        const { kind, size } = await stat(path);
        if (kind === 'folder') throw new Unreachable('FileIsADirectory');
        if (kind === 'other')
          throw new Refusal(t('Cannot read {0}: it is a pipe or a device, not a file.', path));
        if (size <= LARGEST_FILE) return bytesOf(await ask('read', path));
      } catch (error) {
        throw error instanceof Unreachable ? new Refusal(describeFailure(path, error)) : error;
      }
      throw new Refusal(t('{0} is larger than the limit of {1} MB a file.', path, LARGEST_FILE / 1e6));
    },
    stat,
    list: async (folder) =>
      (await ask('list', folder)).map((entry) => ({
        ...entry,
        path: `${folder.replace(/\/$/, '')}/${entry.name}`,
      })),
    beside,
  };
}

/** A name never leads out of the file system that it is written in. */
function beside(path: string, name: string): string {
  const root = ROOT.exec(path)?.[0] ?? '';
  const steps = /^[/\\]/.test(name) ? [] : path.slice(root.length).split('/').slice(0, -1).filter(Boolean);
  for (const step of name.split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return (root ? [root, ...steps] : steps).join('/');
}

function bytesOf(characters: string): Uint8Array {
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

function describeFailure(path: string, { code, message }: Unreachable): string {
  switch (code) {
    case 'FileNotFound':
      return t('Cannot read {0}: there is no such file.', path);
    case 'FileIsADirectory':
      return t('Cannot read {0}: it is a folder.', path);
    case 'NoPermissions':
      return t('Cannot read {0}: permission is denied.', path);
    default:
      return t('Cannot read {0}: {1}', path, message);
  }
}
