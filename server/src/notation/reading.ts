import type { Fix, Problem } from '../base/problem';
import type { TextRange } from '../base/text';
import type { Evidence } from './guess/evidence';
import type { ScannedAlternative, ScannedRule, Token } from './lines/scanned';
import type { LeftSides, Names } from './rules/left-sides';

/** All that is decided for a whole file and changes how its lines are read. Each depends only on those above it. */
export interface Guesses {
  /** Somewhere there is a straight quote, so a backslash may join two lines as it does in NLTK. */
  readonly quoteMarks: boolean;
  readonly columns: boolean;
  readonly angles: boolean;
  /** Some left side has a quote in it, as E' has. */
  readonly primes: boolean;
  readonly quoted: boolean;
  readonly terminator: string;
  /** The marks before a number that do not make it a weight. */
  readonly notWeights: readonly string[];
  /** A number before a left side is a weight, and does not number the rule. */
  readonly leadingWeights: boolean;
  readonly arrow: string;
  /** Beside an opening ``, '' is the Penn Treebank's closing quote. */
  readonly pennQuotes: boolean;
  /** The file is bare and at least half of its left sides are like S and X1, so `aSb` may be three symbols. */
  readonly shortNames: boolean;
  readonly letters: boolean;
}

/** What the passes over one passage share. Offsets count from the start of the passage. */
export interface Reading {
  readonly text: string;
  readonly guesses: Guesses;
  /** Those of the whole file as they are written, those of broken rules too. */
  readonly leftSides: Names;
  readonly syntax?: SymbolSyntax;
  readonly evidence: Evidence;
  readonly problems: Problem[];
}

export function isTerminal({ kind, name }: Pick<Token, 'kind' | 'name'>, reading: Reading): boolean {
  return kind === 'quoted' || (kind === 'bare' && !reading.guesses.quoted && !reading.leftSides.has(name));
}

/** What the guesses are made from. */
export interface Guessing {
  readonly evidence: Evidence;
  readonly leftSides: LeftSides;
  /** Tells the author of a guess that could well be wrong. */
  readonly warn: (range: TextRange, message: string, fixes?: readonly Fix[]) => void;
}

/** For a formalism whose files are laid out as plain grammars are, but whose symbols are more than names. */
export interface SymbolSyntax<Detail extends RuleDetail = RuleDetail> {
  /** The arrow of a rule that begins on this line. After a backslash it may be on a later one. */
  findArrow(text: string, line: TextRange): TextRange | undefined;
  /** The name in a written symbol. */
  nameIn(written: string): string;
  readerOf(text: string): SymbolReader;
  /** Amends a scanned rule, or gives it a fault. */
  check(rule: ScannedRule): void;
  detailOf(rule: ScannedRule, alternative: ScannedAlternative, reading: Reading): Detail;
}

export interface SymbolReader {
  /** Begins a rule. */
  leftSide(range: TextRange): Token | Problem;
  /** After a backslash the symbol may end on a later line. */
  symbolAt(offset: number): Token | Problem;
}

/** What a rule has besides its symbols. */
export interface RuleDetail {
  /** Rules with the same symbols are one rule if this is the same too. */
  readonly key: string;
}
