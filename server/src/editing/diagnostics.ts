import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver-types';
import type { Problem } from '../base/problem';
import type { GrammarFile } from '../notation/grammar-file';
import { coversAProblem } from './not-cnf';
import { findProblems, type ProblemOptions } from './problems';

const LSP_SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** The codes of text that has no effect. */
const FADED = new Set(['unreachable', 'duplicate-rule']);

export function diagnostics(
  file: GrammarFile,
  uri: string,
  options?: ProblemOptions,
  others?: readonly Problem[],
): Diagnostic[] {
  const { lines } = file;
  // Nobody wrote the rules of an induced grammar, and thousands of them are not in CNF.
  const shown = file.grammar.induced
    ? { ...options, severity: { ...options?.severity, 'not-cnf': 'off' } }
    : options;
  let notes = 0;
  // The entry past the cap counts the rest, and stays wherever it is.
  const isInTheWay = ({ code, range }: Problem): boolean =>
    code === 'not-cnf' && notes++ !== options?.maxProblemsPerCode && coversAProblem(file, range);
  return findProblems(file, shown, others)
    .filter((problem) => !isInTheWay(problem))
    .map(({ code, message, range, severity, related }) => ({
      code,
      message,
      range: lines.positionsOf(range),
      severity: LSP_SEVERITIES[severity],
      source: 'cfg',
      ...(FADED.has(code) && { tags: [DiagnosticTag.Unnecessary] }),
      ...(related.length > 0 && {
        relatedInformation: related.map((place) => ({
          location: { uri, range: lines.positionsOf(place.range) },
          message: place.message,
        })),
      }),
    }));
}
