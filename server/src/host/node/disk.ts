import { fileURLToPath, pathToFileURL } from 'node:url';
import type { FileSystem } from '../file-system';
import { nodeFiles } from '../files';

export const disk: FileSystem = {
  ...nodeFiles,
  pathOf(uri) {
    try {
      return fileURLToPath(uri);
    } catch {
      return undefined;
    }
  },
  uriOf: (path) => pathToFileURL(path).href,
  keyOf: (path) => (process.platform === 'win32' ? path.toLowerCase() : path),
};
