import { t } from '@vscode/l10n';
import { dirname, isAbsolute, join } from 'node:path';
import { severityOf } from '../analysis/codes';
import { Refusal } from '../base/control';
import type { Problem } from '../base/problem';
import type { Lines } from '../base/text';
import type { GrammarFile } from '../notation/grammar-file';
import { readGrammar } from '../notation/read';
import { markFailed, problemLine, readInput, tell } from './io';

const SHOWN_PROBLEMS = 20;

/**
 * Reads a grammar for any command but `check`. What the reader could not read or had to guess goes to
 * standard error, and an unreadable line makes the exit status 1, since the result lacks its rules.
 */
export async function loadGrammar(path: string): Promise<GrammarFile> {
  const file = readGrammar(await readInput(path), path);
  tellProblems(path, file.lines, file.problems);
  return file;
}

export function tellProblems(path: string, lines: Lines, problems: readonly Problem[]): void {
  problems.forEach((problem, at) => {
    if (problem.code === 'limit') throw new Refusal(`${path}: ${problem.message}`);
    const severity = severityOf(problem.code);
    if (severity === 'error') markFailed();
    if (at < SHOWN_PROBLEMS) tell(problemLine(path, lines, severity, problem));
  });
  const unshown = problems.length - SHOWN_PROBLEMS;
  if (unshown > 0) tell(t('{0} more. "cfgw check" lists them all.', unshown));
}

/** The path of a sentence file that the grammar at `path` names. */
export function besideGrammar(path: string, named: string): string {
  return isAbsolute(named) ? named : join(dirname(path), named);
}
