/** What `cfgw parse` asks of a grammar before its sentences. With `--jobs`, only the workers read the grammar. */
import { Refusal } from '../base/control';
import type { Problem } from '../base/problem';
import { allParseFlags, formalismOf } from '../formalisms';
import { parserFor } from '../parsing/parser';
import type { QueryContext } from './query';
import type { ReportOptions } from './sentence-report';

export function readingProblems(_: null, { file }: QueryContext): Problem[] {
  return file.problems.map(({ code, message, range }) => ({ code, message, range }));
}

/** Refuses a wrong start symbol or algorithm once, and not for every sentence. */
export function checkParseOptions(
  { start, algorithm, own }: Pick<ReportOptions, 'start' | 'algorithm' | 'own'>,
  { file: { grammar } }: QueryContext,
): null {
  for (const flags of allParseFlags()) {
    const isGiven =
      flags.algorithms.some(({ name }) => name === algorithm) ||
      flags.options.some(({ name }) => own?.[name] !== undefined);
    if (isGiven && flags !== formalismOf(grammar)?.parseFlags) throw new Refusal(flags.whyNotOthers());
  }
  if (start !== undefined || algorithm !== 'cky') parserFor(grammar).parse([], { ...own, start, algorithm });
  return null;
}
