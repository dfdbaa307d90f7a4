import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import type { WeightCandidate } from './weights';

/** A rule up to its arrow. */
export interface Head {
  /** A weight, a rule number or the grammar's label. */
  readonly prefix?: TextRange;
  readonly lhs: TextRange;
  /** Without angle brackets. */
  readonly name: string;
  readonly angled: boolean;
  readonly arrow: TextRange;
  /** The name is several words, in a notation that allows it. */
  readonly hasSpaces?: boolean;
  /** One that stands in the arrow's place. */
  readonly weight?: WeightCandidate;
}

export interface Token extends TextRange {
  /**
   * `complex` is more than a name, as `NP[NUM=sg]` is. Only shorthand has a `mark` such as `*`, a `member` of a range,
   * and a `helper`.
   */
  readonly kind: 'bare' | 'quoted' | 'angled' | 'complex' | 'mark' | 'member' | 'helper';
  /** Without its quotes or angle brackets. */
  readonly name: string;
  /** Made of ASCII letters, digits and underscores alone, so that most checks can pass it by. */
  readonly alphanumeric?: boolean;
}

export interface ScannedAlternative {
  /** The arrow or bar before it. */
  readonly opener: TextRange;
  tokens: Token[];
  weight?: WeightCandidate;
  /** Where ε or the like is written. It is not among the tokens. */
  emptySign?: TextRange;
  /** With its shorthand, whose marks are not among the tokens either. */
  extent?: TextRange;
}

/** One of the plain rules that a statement with shorthand stands for. */
export interface DerivedRule {
  /** Its left side, if that is not the statement's. */
  readonly helper?: Token;
  readonly tokens: readonly Token[];
  /** The index of the alternative that it comes from. */
  readonly source: number;
  weight?: number;
}

/** A statement whose symbols are not yet told apart. */
export interface ScannedRule {
  readonly head: Head;
  /** The left side as a formalism's own syntax reads it. */
  left?: Token;
  alternatives: ScannedAlternative[];
  /** Its rules, if it has shorthand. */
  derived?: readonly DerivedRule[];
  end: number;
  terminated: boolean;
  /** Set when the statement gives no rule. A fault that is reported for the whole file is `true`. */
  fault?: Problem | true;
}

/** The statement's range, which takes in a leading weight. */
export function rangeOfRule({ head, alternatives, end }: ScannedRule): TextRange {
  return { start: Math.min(head.lhs.start, alternatives[0].weight?.start ?? Infinity), end };
}

export function rangeOfAlternative({ tokens, emptySign, opener, extent }: ScannedAlternative): TextRange {
  if (extent) return extent;
  return tokens.length > 0
    ? { start: tokens[0].start, end: tokens[tokens.length - 1].end }
    : (emptySign ?? opener);
}

/** The first on any right side that passes a test, which is also given the one before it in its alternative. */
export function findToken(
  rules: readonly ScannedRule[],
  test: (token: Token, before?: Token) => boolean,
): Token | undefined {
  for (const { alternatives } of rules) {
    for (const { tokens } of alternatives) {
      for (let at = 0; at < tokens.length; at++)
        if (test(tokens[at], at > 0 ? tokens[at - 1] : undefined)) return tokens[at];
    }
  }
  return undefined;
}
