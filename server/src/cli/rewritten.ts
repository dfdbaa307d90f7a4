import { severityOf } from '../analysis/codes';
import { Refusal } from '../base/control';
import { applyEdits, type TextEdit } from '../base/text';
import type { GrammarFile } from '../notation/grammar-file';
import { markFailed, print, tell } from './io';

/** Prints a grammar after a rewrite. One that is declined over errors in the grammar ends with their status. */
export async function printRewritten(
  file: GrammarFile,
  rewrite: (file: GrammarFile) => TextEdit[],
): Promise<void> {
  try {
    await print(applyEdits(file.text, rewrite(file)));
  } catch (error) {
    const isBroken = file.problems.some(({ code }) => code !== 'limit' && severityOf(code) === 'error');
    if (!(error instanceof Refusal && isBroken)) throw error;
    tell(`cfgw: ${error.message}`);
    markFailed();
  }
}
