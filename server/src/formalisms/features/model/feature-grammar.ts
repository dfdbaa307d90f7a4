import type { Grammar, Rule } from '../../../grammar/grammar';
import { unifiable } from './unifier';
import { NAME, type Structure, structureOf, textAtom } from './values';

export interface FeatureRule extends Rule {
  readonly written: string;
  readonly left: Structure;
  /** Beside `rhs`; undefined for a terminal. */
  readonly right: readonly (Structure | undefined)[];
}

export interface FeatureGrammar extends Grammar {
  /** Those that differ only in their features are different rules. */
  readonly rules: readonly FeatureRule[];
  /** What the category of a whole sentence must unify with. */
  readonly goal: Structure;
}

/** The start category, or for another name, that category with any features and no slash. */
export function goalFor({ goal }: FeatureGrammar, name?: string): Structure {
  return name === undefined ? goal : structureOf([[NAME, textAtom(name)]]);
}

export function meetsGoal(goal: Structure, category: Structure | undefined): boolean {
  return category !== undefined && unifiable(goal, category);
}
