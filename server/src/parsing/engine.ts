import { CcgEngine } from '../formalisms/ccg/parsing/engine';
import { FeatureEngine } from '../formalisms/features/parsing/engine';
import type { Formalism } from '../grammar/formalism';
import type { Grammar } from '../grammar/grammar';
import type { Forest } from './forest/forest';
import type { ParseSettings } from './parse';
import type { ParseOptions } from './parser';
import type { Tokenised } from './tokens/tokenise';

/** Parses for a grammar that is not plain. Tokenising, counts, trees, tests and the chart are shared. */
export interface Engine {
  /** The forest should hold every constituent found, in a tree or not: the chart is drawn from it. */
  parse(sentence: Tokenised, options: ParseOptions): { readonly forest: Forest } & Partial<ParseSettings>;
}

export function engineFor(grammar: Grammar, formalism: Formalism): Engine {
  switch (formalism.kind) {
    case 'features':
      return new FeatureEngine(grammar, formalism);
    case 'ccg':
      return new CcgEngine(grammar, formalism);
  }
}
