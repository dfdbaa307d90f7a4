import { Lines } from '../grammar/text';
import { treebankFiles } from '../host/treebank-files';
import { readTreebank, type Treebank } from '../treebank/read-treebank';
import { markFailed, problemLine, readInput, tell } from './io';

export interface TreebankFile extends Treebank {
  readonly path: string;
  readonly lines: Lines;
}

/** Reads a file or a folder. A broken tree is reported, and makes the exit status 1 since the result lacks it. */
export async function loadTreebank(fileOrFolder: string): Promise<TreebankFile[]> {
  const files: TreebankFile[] = [];
  for (const path of treebankFiles(fileOrFolder)) {
    const treebank = readTreebank(await readInput(path));
    const lines = new Lines(treebank.text);
    for (const problem of treebank.problems) {
      tell(problemLine(path, lines, 'error', problem));
      markFailed();
    }
    files.push({ ...treebank, path, lines });
  }
  return files;
}
