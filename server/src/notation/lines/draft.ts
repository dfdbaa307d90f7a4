import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import type { Head } from './outline';
import type { WeightCandidate } from './weights';

export interface Token extends TextRange {
  readonly kind: 'bare' | 'quoted' | 'angled';
  /** Without its quotes or angle brackets. */
  readonly name: string;
  /** Made of ASCII letters, digits and underscores alone, so that most checks can pass it by. */
  readonly plain?: boolean;
}

export interface DraftAlternative {
  /** The arrow or bar before it. */
  readonly opener: TextRange;
  tokens: Token[];
  weight?: WeightCandidate;
  /** Where ε or the like is written. It is not among the tokens. */
  emptySign?: TextRange;
}

/** A statement whose symbols are not yet told apart. */
export interface Draft {
  readonly head: Head;
  readonly alternatives: DraftAlternative[];
  end: number;
  terminated: boolean;
  /** Set when the statement gives no rule. A fault that is reported for the whole file is `true`. */
  fault?: Problem | true;
}

export function rangeOf({ start, end }: TextRange): TextRange {
  return { start, end };
}

/** The statement's range, which takes in a leading weight. */
export function rangeOfDraft({ head, alternatives, end }: Draft): TextRange {
  return { start: Math.min(head.lhs.start, alternatives[0].weight?.start ?? Infinity), end };
}
