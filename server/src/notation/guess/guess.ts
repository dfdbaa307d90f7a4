import type { Problem } from '../../base/problem';
import { rangeOf } from '../../base/text';
import type { Notation } from '../grammar-file';
import type { Guesses, Guessing } from '../reading';
import type { LeftSides } from '../rules/left-sides';
import type { Evidence } from './evidence';
import { guessLayout, guessTerminator } from './layout';
import { hasColumns } from './opening';
import { guessLetters, hasShortNames } from './run-together';
import { guessLeadingWeights, guessNotWeights, guessWeightStyle } from './weight-style';

export interface Guessed {
  readonly guesses: Guesses;
  readonly notation: Notation;
  /** One for each guess that could well be wrong. */
  readonly warnings: readonly Problem[];
}

/** What is assumed until there is evidence: NLTK's notation. */
export const FIRST_GUESSES: Guesses = {
  quoteMarks: true,
  columns: false,
  angles: false,
  primes: false,
  quoted: true,
  terminator: '',
  notWeights: [],
  leadingWeights: true,
  arrow: '->',
  pennQuotes: false,
  shortNames: false,
  letters: false,
};

/** Decides the notation, here and nowhere else. */
export function guess(evidence: Evidence, leftSides: LeftSides, fileName: string): Guessed {
  const warnings: Problem[] = [];
  const guessing: Guessing = {
    evidence,
    leftSides,
    warn: (range, message, fixes) =>
      warnings.push({ code: 'ambiguous-notation', message, range: rangeOf(range), ...(fixes && { fixes }) }),
  };
  const quoteMarks = evidence.has('quote mark');
  const columns = hasColumns(evidence, fileName);
  const angles = evidence.has('angled left side');
  const primes = evidence.has('primed left side');
  const quoted = evidence.has('quoted terminal');
  const terminator = columns ? '' : guessTerminator(guessing, quoted);
  const notWeights = guessNotWeights(guessing, quoted);
  const leadingWeights = columns || guessLeadingWeights(guessing);
  const layout = guessLayout(guessing, columns);
  const pennQuotes = !quoted && evidence.has('Penn quote');
  const shortNames = !quoted && !angles && !columns && hasShortNames(leftSides);
  const { letters, spacedSymbols } = guessLetters(guessing);
  const empty = evidence.commonest('empty string') ?? (quoted ? '' : 'ε');
  const weights = guessWeightStyle(evidence, columns);

  const both = { columns, angles, quoted, terminator, arrow: layout.arrow, letters };
  return {
    guesses: {
      ...FIRST_GUESSES,
      ...both,
      quoteMarks,
      primes,
      notWeights,
      leadingWeights,
      pennQuotes,
      shortNames,
    },
    notation: { ...layout, ...both, spacedSymbols, empty, weights },
    warnings,
  };
}
