import { t } from '@vscode/l10n';
import { severityOf } from '../analysis/codes';
import { Refusal } from '../base/control';
import { grammarCaveats } from '../editing/caveats';
import { readGrammar } from '../formalisms';
import { ruleTable } from '../grammar/rule-table';
import type { GrammarFile } from '../notation/grammar-file';
import type { QueryContext } from '../queries/query';
import { commandFiles, displayPath, markFailed, problemLine, readInput, tell, terminalControl } from './io';

const SHOWN_PROBLEMS = 20;

/**
 * Reads a grammar for any command but `check`. What the reader could not read or had to guess goes to
 * standard error, and an unreadable line makes the exit status 1, since the result lacks its rules.
 */
export async function loadGrammar(path: string): Promise<GrammarFile> {
  const file = grammarOf(await readInput(path), path);
  if (ruleTable(file.grammar).count === 0) tell(t('{0} has no rules.', displayPath(path)));
  return file;
}

/** `start` is the start symbol that the call names. */
export function grammarOf(text: string, path: string, start?: string): GrammarFile {
  const file = readGrammar(text, path);
  const problems = file.problems.concat(
    grammarCaveats(file).filter(({ code }) => !start || code !== 'wrong-start'),
  );
  problems.forEach((problem, at) => {
    if (problem.code === 'limit') throw new Refusal(`${path}: ${problem.message}`);
    const severity = severityOf(problem.code);
    if (severity === 'error') markFailed();
    if (at < SHOWN_PROBLEMS) tell(problemLine(path, file.lines, severity, problem));
  });
  const unshown = problems.length - SHOWN_PROBLEMS;
  if (unshown > 0) tell(t('{0} more. "cfgw check" lists them all.', unshown));
  return file;
}

/** Loads a grammar in order to ask queries of it. */
export async function loadContext(path: string, { exact = false }): Promise<QueryContext> {
  return { file: await loadGrammar(path), exact, control: terminalControl(), files: commandFiles };
}
