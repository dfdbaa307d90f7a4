import type { Files } from '../../base/files';
import { decodeText } from './decode';

/** Reads a file in whatever encoding it has. Rejects with a Refusal. */
export async function readText(files: Files, path: string): Promise<string> {
  return decodeText(await files.readBytes(path), path).text;
}
