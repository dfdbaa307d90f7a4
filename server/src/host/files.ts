import { t } from '@vscode/l10n';
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { Refusal } from '../base/control';
import { LIMITS } from '../base/limits';
import { decodeText } from '../notation/source/decode';

/** Throws Refusal, naming the path and the cause. */
export function readBytes(path: string): Uint8Array {
  try {
    if (statSync(path).size <= LIMITS.fileBytes) return readFileSync(path);
  } catch (error) {
    throw new Refusal(describeFailure(path, error as NodeJS.ErrnoException));
  }
  throw new Refusal(t('{0} is larger than the limit of {1} MB a file.', path, LIMITS.fileBytes / 1e6));
}

export function readText(path: string): string {
  return decodeText(readBytes(path)).text;
}

/** A file of any size, a piece at a time. Throws Refusal. */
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
