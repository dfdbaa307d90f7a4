/** What `cfgw parse` asks of a grammar before its sentences. With `--jobs`, only the workers read the grammar. */
import type { Problem } from '../base/problem';
import { type ParseOptions, parserFor } from '../parsing/parser';
import type { QueryContext } from './query';

export function readingProblems(_: null, { file }: QueryContext): Problem[] {
  return file.problems.map(({ code, message, range }) => ({ code, message, range }));
}

/** Refuses a wrong start symbol or algorithm once, and not for every sentence. */
export function checkParseOptions(
  { start, algorithm, combinators }: Pick<ParseOptions, 'start' | 'algorithm' | 'combinators'>,
  { file }: QueryContext,
): null {
  if (start !== undefined || algorithm !== 'cky' || combinators)
    parserFor(file.grammar).parse([], { start, algorithm, combinators });
  return null;
}
