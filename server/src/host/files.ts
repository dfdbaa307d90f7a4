import { t } from '@vscode/l10n';
import { createReadStream, promises as fs } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { Refusal } from '../base/control';
import type { Files } from '../base/files';
import { LIMITS } from '../base/limits';

export const nodeFiles: Files = {
  async readBytes(path) {
    try {
      if ((await fs.stat(path)).size <= LIMITS.fileBytes) return await fs.readFile(path);
    } catch (error) {
      throw new Refusal(describeFailure(path, error as NodeJS.ErrnoException));
    }
    throw new Refusal(t('{0} is larger than the limit of {1} MB a file.', path, LIMITS.fileBytes / 1e6));
  },
  async stat(path) {
    const status = await fs.stat(path);
    const kind = status.isFile() ? 'file' : status.isDirectory() ? 'folder' : 'other';
    return { kind, size: status.size, modified: status.mtimeMs };
  },
  async list(folder) {
    const entries = await fs.readdir(folder, { withFileTypes: true });
    return entries.map((entry) => ({
      name: entry.name,
      path: join(folder, entry.name),
      isFolder: entry.isDirectory(),
    }));
  },
  beside: (path, name) => (isAbsolute(name) ? name : join(dirname(path), name)),
};

/** A file of any size or a pipe, a piece at a time, which only the command needs. Throws Refusal. */
export async function* streamBytes(path: string): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path);
  } catch (error) {
    throw new Refusal(describeFailure(path, error as NodeJS.ErrnoException));
  }
}

function describeFailure(path: string, error: NodeJS.ErrnoException): string {
  switch (error.code) {
    case 'ENOENT':
      return t('Cannot read {0}: there is no such file.', path);
    case 'EISDIR':
      return t('Cannot read {0}: it is a folder.', path);
    case 'EACCES':
      return t('Cannot read {0}: permission is denied.', path);
    default:
      return t('Cannot read {0}: {1}', path, error.message);
  }
}
