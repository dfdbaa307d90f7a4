import { t } from '@vscode/l10n';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../base/control';
import { readText } from './files';

/**
 * The path itself, or the treebank files at any depth in a folder, sorted: its .mrg and .ptb files or, if it
 * has none, every file in which a line begins with a bracket. Throws Refusal.
 */
export function treebankFiles(path: string): string[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
  const all = filesUnder(path).sort();
  const named = all.filter((file) => /\.(mrg|ptb)$/i.test(file));
  const files = named.length > 0 ? named : all.filter((file) => /^[ \t]*[([]/m.test(readText(file)));
  if (files.length === 0) throw new Refusal(t('The folder {0} has no file of bracketed trees.', path));
  return files;
}

/** Leaves out hidden files, and links to folders, which may loop. */
function filesUnder(root: string): string[] {
  const folders = [root];
  const files: string[] = [];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.name.startsWith('.')) continue;
        const path = join(folder, entry.name);
        if (entry.isDirectory()) folders.push(path);
        else if (statSync(path).isFile()) files.push(path);
      }
    } catch (error) {
      throw new Refusal(t('Cannot read {0}: {1}', folder, (error as Error).message));
    }
  }
  return files;
}
