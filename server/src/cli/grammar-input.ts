import { Refusal } from '../grammar/control';
import type { GrammarFile } from '../notation/grammar-file';
import { readGrammar } from '../notation/read';
import { markFailed, problemLine, readInput, tell } from './io';

/**
 * Reads a grammar for any command but `check`. What the reader could not read or had to guess goes to
 * standard error, and an unreadable line makes the exit status 1, since the result lacks its rules.
 */
export async function loadGrammar(path: string): Promise<GrammarFile> {
  const file = readGrammar(await readInput(path), path);
  for (const problem of file.problems) {
    if (problem.code === 'limit') throw new Refusal(`${path}: ${problem.message}`);
    tell(problemLine(path, file.lines, 'error', problem));
    markFailed();
  }
  return file;
}
