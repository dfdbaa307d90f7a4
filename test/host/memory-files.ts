import { Refusal } from '../../server/src/base/control';
import type { Files } from '../../server/src/base/files';

/** Files with nothing of Node's, as a browser would give them. `contents` maps a path to text or bytes. */
export function memoryFiles(contents: Record<string, string | Uint8Array> = {}): Files {
  const under = (folder) => Object.keys(contents).filter((path) => path.startsWith(`${folder}/`));
  return {
    async readBytes(path) {
      const content = contents[path];
      if (content === undefined) throw new Refusal(`No ${path}.`);
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    async stat(path) {
      if (under(path).length > 0) return { kind: 'folder', size: 0, modified: 0 };
      return { kind: 'file', size: (await this.readBytes(path)).length, modified: 0 };
    },
    async list(folder) {
      const names = new Set(under(folder).map((path) => path.slice(folder.length + 1).split('/')[0]));
      return [...names].map((name) => {
        const path = `${folder}/${name}`;
        return { name, path, isFolder: !(path in contents) };
      });
    },
    beside: (path, name) => path.slice(0, path.lastIndexOf('/') + 1) + name,
  };
}
