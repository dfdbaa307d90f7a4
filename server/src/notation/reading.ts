import type { Fix, Problem } from '../base/problem';
import type { TextRange } from '../base/text';
import type { Choice, Keyword } from './guess/choices';
import type { Evidence } from './guess/evidence';
import type { ScannedRule, Token } from './lines/scanned';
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
  /** What a `#` within a rule begins. */
  readonly hash: 'comment' | 'weight' | 'symbol';
  readonly terminator: string;
  /** The marks before a number that do not make it a weight. */
  readonly notWeights: readonly string[];
  /** A number before a left side is a weight, and does not number the rule. */
  readonly leadingWeights: boolean;
  /** Weights are written as their natural logarithms. */
  readonly logarithms: boolean;
  readonly arrow: string;
  /** Only some terminals are quoted: a bare symbol with no rule is one too. */
  readonly mixed: boolean;
  /** Among quoted terminals, a name in capitals with no rule is one too, as a lexer's token is. */
  readonly tokens: boolean;
  /** Commas part the symbols. */
  readonly commas: boolean;
  /** What spells the empty string besides ε and its like; 'none' turns off the doubtful ones among those too. */
  readonly emptyMark: string;
  /** Beside an opening ``, '' is the Penn Treebank's closing quote. */
  readonly pennQuotes: boolean;
  /** The file is bare and at least half of its left sides are like S and X1, so `aSb` may be three symbols. */
  readonly shortNames: boolean;
  readonly letters: boolean;
  readonly shorthand: 'none' | 'linguistic' | 'ebnf';
  /** Among bare terminals, the marks of shorthand count even where they touch no name. */
  readonly spacedMarks: boolean;
  /** `Expr+Term` is three symbols. */
  readonly operators: boolean;
}

/** What a file has in place of a usual arrow: a mark, only a space, or the rule's weight. */
export type OddArrow = ':' | '=' | '>' | '|||' | 'none' | 'weight';

/** What must be known to tell where a rule begins. A file's first lines decide it. */
export interface LineStyle {
  readonly syntax?: SymbolSyntax;
  readonly oddArrow?: OddArrow;
}

/** What the passes over one passage share. Offsets count from the start of the passage. */
export interface Reading extends LineStyle {
  readonly text: string;
  readonly guesses: Guesses;
  /** Those of the whole file as they are written, those of broken rules too. */
  readonly leftSides: Names;
  readonly evidence: Evidence;
  readonly problems: Problem[];
}

export const TOKEN = /^[A-Z][A-Z\d_]+$/;

/** `::=`, `=` and `:` are the arrows of BNF and its kin, which NLTK does not read. */
export function isBnfArrow(arrow: string): boolean {
  return /[=:]$/.test(arrow);
}

export function isTerminal({ kind, name }: Pick<Token, 'kind' | 'name'>, reading: Reading): boolean {
  if (kind !== 'bare') return kind === 'quoted' || kind === 'member';
  const { quoted, mixed, tokens } = reading.guesses;
  return (!quoted || mixed || (tokens && TOKEN.test(name))) && !reading.leftSides.has(name);
}

/** What the guesses are made from. */
export interface Guessing {
  readonly evidence: Evidence;
  readonly leftSides: LeftSides;
  /** Tells the author of a guess that could well be wrong. */
  readonly warn: (range: TextRange, message: string, fixes?: readonly Fix[]) => void;
  /** What a comment says in place of a guess. */
  readonly chosen: (keyword: Keyword) => string | undefined;
  readonly choose: (choice: Choice) => Fix;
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
  /** Makes a helper of shorthand pass on whatever the symbols within it share with their rule. */
  helper(token: Token, within: readonly Token[]): Token;
  /** `written` are the symbols whose places this rule is to answer for. */
  detailOf(left: Token, right: readonly Token[], written: readonly Token[], reading: Reading): Detail;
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
