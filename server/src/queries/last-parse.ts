import { type Decision, narrow } from '../explain/choices/narrow';
import type { GrammarFile } from '../notation/grammar-file';
import { ForestTable } from '../parsing/forest/table';
import type { Parse } from '../parsing/parse';
import { parserFor } from '../parsing/parser';
import type { QueryContext } from './query';

/** The preview asks many questions about one sentence, so the last answer is kept until the file changes. */
function keepLast<Value>(
  compute: (sentence: string, context: QueryContext) => Value,
): (sentence: string, context: QueryContext) => Value {
  const kept = new WeakMap<GrammarFile, { sentence: string; exact: boolean; value: Value }>();
  return (sentence, context) => {
    const { file, exact } = context;
    if (kept.get(file)?.sentence !== sentence || kept.get(file)?.exact !== exact) {
      // Dropped first, so that two large charts are never held at once.
      kept.delete(file);
      kept.set(file, { sentence, exact, value: compute(sentence, context) });
    }
    return kept.get(file)!.value;
  };
}

/** It may come from an earlier query, so pass your own control to its methods. */
export const lastParse = keepLast((sentence, { file, exact, control }) =>
  parserFor(file.grammar).parse(sentence, { exact, control }),
);

const lastNarrowed = new WeakMap<Parse, { key: string; narrowed: Parse }>();

/** Only the trees that agree with the decisions. */
export function narrowedParse(
  sentence: string,
  decisions: readonly Decision[],
  context: QueryContext,
): Parse {
  const parse = lastParse(sentence, context);
  if (decisions.length === 0) return parse;
  const key = JSON.stringify(decisions);
  if (lastNarrowed.get(parse)?.key !== key)
    lastNarrowed.set(parse, {
      key,
      narrowed: parse.within(narrow(parse.forest, decisions, context.control)),
    });
  return lastNarrowed.get(parse)!.narrowed;
}

export const lastTable = keepLast((sentence, { file, exact, control }) =>
  parserFor(file.grammar).table(sentence, { exact, control }),
);

/** The chart of a grammar that is not plain. */
export const lastForestTable = keepLast((sentence, context) => {
  const { forest, lattice } = lastParse(sentence, context);
  return new ForestTable(forest, lattice.pieces, context.control, context.file.grammar.weighted);
});
