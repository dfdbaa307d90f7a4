import { Lines } from '../base/text';
import { readTrees } from '../formalisms';
import type { Treebank } from '../treebank/read-treebank';
import { nodeFiles } from '../host/files';
import { treebankFiles } from '../treebank/treebank-files';
import { readInput, tellErrors } from './io';
import { expandWildcards } from './paths';

interface TreebankFile extends Treebank {
  readonly path: string;
  readonly lines: Lines;
}

/** Reads a file or a folder. A broken tree is reported, and makes the exit status 1 since the result lacks it. */
export async function loadTreebank(fileOrFolder: string): Promise<TreebankFile[]> {
  const files: TreebankFile[] = [];
  for (const path of await treebankFiles(nodeFiles, expandWildcards(fileOrFolder))) {
    files.push(treebankIn(path, await readInput(path)));
  }
  return files;
}

export function treebankIn(path: string, text: string): TreebankFile {
  const treebank = readTrees(text);
  const lines = new Lines(treebank.text);
  tellErrors(path, lines, treebank.problems);
  return { ...treebank, path, lines };
}
