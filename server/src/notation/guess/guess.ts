import type { Problem } from '../../base/problem';
import { rangeOf } from '../../base/text';
import type { Notation } from '../grammar-file';
import type { Guesses, Guessing, OddArrow } from '../reading';
import type { LeftSides } from '../rules/left-sides';
import { choiceFix, chosen } from './choices';
import { guessCommas } from './commas';
import { guessEmptyMark } from './empty-mark';
import type { Evidence } from './evidence';
import { guessHash } from './hash';
import { guessLayout, guessTerminator } from './layout';
import { hasColumns } from './opening';
import { guessMixed, guessQuoted, guessTokens } from './quoting';
import { guessLetters, guessOperators, mayRunTogether } from './run-together';
import { guessShorthand } from './shorthand';
import { guessLeadingWeights, guessLogarithms, guessNotWeights, guessWeightStyle } from './weight-style';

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
  hash: 'comment',
  terminator: '',
  notWeights: [],
  leadingWeights: true,
  logarithms: false,
  arrow: '->',
  mixed: false,
  tokens: false,
  commas: false,
  emptyMark: '',
  pennQuotes: false,
  shortNames: false,
  letters: false,
  shorthand: 'linguistic',
  spacedMarks: false,
  operators: true,
};

/** Decides the notation, here and nowhere else. */
export function guess(evidence: Evidence, leftSides: LeftSides, fileName: string, odd?: OddArrow): Guessed {
  const warnings: Problem[] = [];
  const guessing: Guessing = {
    evidence,
    leftSides,
    warn: (range, message, fixes) =>
      warnings.push({ code: 'ambiguous-notation', message, range: rangeOf(range), ...(fixes && { fixes }) }),
    chosen: (keyword) => chosen(evidence, keyword),
    choose: (choice) => choiceFix(evidence, choice),
  };
  const quoteMarks = evidence.has('quote mark');
  const columns = !odd && hasColumns(evidence, fileName);
  const angles = evidence.has('angled left side');
  const primes = evidence.has('primed left side');
  const quoted = guessQuoted(guessing);
  const hash = guessHash(guessing);
  const terminator = columns ? '' : guessTerminator(guessing, quoted);
  const notWeights = guessNotWeights(guessing, quoted || odd === 'none');
  const leadingWeights = columns || guessLeadingWeights(guessing);
  const logarithms = guessLogarithms(guessing);
  const layout = guessLayout(guessing, columns, odd);
  const { arrow } = layout;
  const mixed = quoted && guessMixed(guessing, angles);
  const tokens = guessTokens(guessing);
  const commas = !columns && guessCommas(guessing, quoted && !mixed, arrow);
  const emptyMark = guessEmptyMark(guessing, quoted && !mixed);
  const pennQuotes = !quoted && evidence.has('Penn quote');
  const shortNames = !quoted && !angles && !columns && mayRunTogether(guessing);
  const { letters, spacedSymbols } = guessLetters(guessing, shortNames);
  const { shorthand, spacedMarks } = guessShorthand(guessing, { arrow, quoted, mixed }, fileName);
  const operators = guessOperators(guessing);
  const empty = evidence.commonest('empty string') ?? (quoted ? '' : 'ε');
  const weights = guessWeightStyle(evidence, columns, logarithms);

  const both = { columns, angles, quoted, terminator, arrow, mixed, commas, letters };
  const ofLines = { quoteMarks, primes, hash, notWeights, leadingWeights, logarithms };
  const ofSymbols = { tokens, emptyMark, pennQuotes, shortNames, shorthand, spacedMarks, operators };
  return {
    guesses: { ...FIRST_GUESSES, ...both, ...ofLines, ...ofSymbols },
    notation: {
      ...layout,
      ...both,
      spacedSymbols,
      empty,
      weights,
      shorthand: evidence.has('derived rule') ? shorthand : 'none',
    },
    warnings,
  };
}
