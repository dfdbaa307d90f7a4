import { type Control, Refusal } from '../base/control';
import type { Formalism } from '../grammar/formalism';
import type { Grammar } from '../grammar/grammar';
import type { SymbolId } from '../grammar/symbols';

/** Gives a plain grammar whose start symbol has only phrases of some symbol, and all those of up to `maxWords` words. */
export type Expander = (maxWords: number) => {
  plain(): Grammar;
  /** It has the longer phrases too. */
  readonly isComplete: boolean;
};

export interface Generating<Own extends Grammar = Grammar> extends Formalism {
  /** Without one, no sentences are generated. The expander throws Refusal past a limit. */
  expander?(grammar: Own, symbol: SymbolId, control: Control): Expander;
}

/** Undefined for a plain grammar. Throws Refusal for one that cannot be expanded. */
export function expanderFor(grammar: Grammar, symbol: SymbolId, control: Control): Expander | undefined {
  const formalism: Generating | undefined = grammar.formalism;
  if (formalism && !formalism.expander) throw new Refusal(formalism.whyNotPlain());
  return formalism?.expander?.(grammar, symbol, control);
}

/**
 * A plain grammar whose start symbol has only phrases of the symbol, and all those of up to `words` words: `maxWords`
 * or more, unless that takes too many categories. Throws Refusal if not even one word can be afforded.
 */
export function plainEquivalent(
  grammar: Grammar,
  symbol: SymbolId,
  maxWords: number,
  control: Control,
): { plain: Grammar; words: number } {
  const expand = expanderFor(grammar, symbol, control);
  if (!expand) return { plain: { ...grammar, start: symbol }, words: Infinity };
  let [expansion, words] = [expand(1), 1];
  try {
    for (; !expansion.isComplete && words < maxWords; words++) expansion = expand(words + 1);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return { plain: expansion.plain(), words: expansion.isComplete ? Infinity : words };
}
