import { cnfViolation } from '../analysis/cnf-form';
import { type Control, UNWATCHED } from '../base/control';
import { memoize } from '../base/memoize';
import type { TextEdit } from '../base/text';
import { requirePlain } from '../grammar/formalism';
import type { Grammar, Rule } from '../grammar/grammar';
import type { GrammarFile } from '../notation/grammar-file';
import { describeRule } from '../notation/write/describe';
import { removeEmptyRules } from './empty-rules';
import { dropLeftovers } from './leftovers';
import { existingHelpers, type RuleChoice, separateTerminals, splitLongRules } from './split-rules';
import { localStepEdits, type Step, stepEdits } from './step-edits';
import { removeUnitRules } from './unit-rules';
import { newSymbolsFor } from './written-names';

/** Splitting before empty rules go keeps the result quadratic at worst (Lange and Leiß, 2009). */
export function toCnf(grammar: Grammar, control: Control = UNWATCHED): Grammar {
  requirePlain(grammar);
  const steps = [separateTerminals, splitLongRules, removeEmptyRules, removeUnitRules];
  const converted = steps.reduce((current, step, done) => {
    control.progress(done, steps.length);
    return step(current, control);
  }, grammar);
  return dropLeftovers(grammar, converted);
}

/** The edits that convert the whole file: none if it is in CNF already. */
export function cnfEdits(file: GrammarFile, control: Control = UNWATCHED): TextEdit[] {
  return stepEdits(file, toCnf, control);
}

/** The edits that do away with one rule that is not in CNF, and touch no more of the others than that takes. */
export function ruleCnfEdits(file: GrammarFile, ruleIndex: number, control: Control = UNWATCHED): TextEdit[] {
  const rule = file.grammar.rules[ruleIndex];
  const comesFromIt: RuleChoice = ({ range }) => range === rule.range;
  const split: Step = (grammar) =>
    splitLongRules(separateTerminals(grammar, control, comesFromIt), control, comesFromIt);
  switch (cnfViolation(file.grammar, rule)) {
    case undefined:
      return [];
    case 'long':
    case 'mixed':
      return localStepEdits(file, split, control);
    case 'empty':
      return stepEdits(file, (grammar) => removeEmptyRules(grammar, control, [rule.lhs]), control);
    case 'unit': {
      const isFollowed: RuleChoice = (other) => other === rule || other.lhs !== rule.lhs;
      const step: Step = (grammar) => split(removeUnitRules(grammar, control, isFollowed, rule.lhs), control);
      return stepEdits(file, step, control);
    }
  }
}

/** For a message: the helper for a long rule's first two symbols, or a mixed rule's first word, as `X1 -> Verb NP`. */
export function describeHelper(file: GrammarFile, { rhs }: Rule): string {
  const { grammar, next } = withNextHelper(file);
  const part =
    rhs.length > 2 ? rhs.slice(0, 2) : rhs.filter((at) => grammar.symbols.isTerminal(at)).slice(0, 1);
  const lhs = existingHelpers(file.grammar).get(part.join(' ')) ?? next;
  return describeRule({ notation: file.notation, grammar }, { lhs, rhs: part });
}

const withNextHelper = memoize((file: GrammarFile) => {
  const fresh = newSymbolsFor(file);
  return { grammar: { symbols: fresh.symbols }, next: fresh.helper() };
});
