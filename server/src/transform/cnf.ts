import { cnfViolation } from '../analysis/cnf-form';
import { type Control, UNWATCHED } from '../base/control';
import { memoize } from '../base/memoize';
import { applyEdits, type TextEdit } from '../base/text';
import { requirePlain } from '../grammar/formalism';
import type { Grammar, Rule } from '../grammar/grammar';
import type { GrammarFile } from '../notation/grammar-file';
import { expandShorthand } from '../notation/shorthand/expand';
import { describeRule } from '../notation/write/describe';
import { readBack } from '../notation/write/read-back';
import { oneSpellingEdits } from './cnf-spelling';
import { removeEmptyRules } from './empty-rules';
import { dropLeftovers } from './leftovers';
import { existingHelpers, type RuleChoice, separateTerminals, splitLongRules } from './split-rules';
import { localStepEdits, type Step, stepEdits } from './step-edits';
import { removeUnitRules } from './unit-rules';
import { newSymbolsFor } from './written-names';

/**
 * Converts a grammar to Chomsky normal form, in which every rule is A -> B C or A -> 'w'. Only the start symbol
 * may be empty, and then no rule uses it. Each step keeps the language, and every sentence's probability.
 *
 * Some books take empty and unit rules first. But a rule with k symbols that can be empty has 2^k variants, so
 * splitting comes first here, which keeps the result quadratic at worst (Lange and Leiß, 2009).
 */
export function toCnf(grammar: Grammar, control: Control = UNWATCHED): Grammar {
  requirePlain(grammar);
  const steps = [
    separateTerminals, // A -> 'to' B  becomes  A -> X1 B  and  X1 -> 'to'
    splitLongRules, //    A -> B C D   becomes  A -> X2 D  and  X2 -> B C
    removeEmptyRules, //  C -> ε       goes, and  A -> B C  gains  A -> B
    removeUnitRules, //   A -> B       becomes  A -> β  for each  B -> β
  ];
  const converted = steps.reduce((current, step, done) => {
    control.progress(done, steps.length);
    return step(current, control);
  }, grammar);
  return dropLeftovers(grammar, converted);
}

/** The edits that convert the whole file: none if it is in CNF already. */
export function cnfEdits(file: GrammarFile, control: Control = UNWATCHED): TextEdit[] {
  const expanded = expandShorthand(file);
  const edits = stepEdits(expanded, toCnf, control);
  const respelt =
    expanded.notation.letters && edits.length > 0 ? oneSpellingEdits(readBack(expanded, edits)) : [];
  if (expanded === file && respelt.length === 0) return edits;
  return [
    {
      range: { start: 0, end: file.text.length },
      text: applyEdits(applyEdits(expanded.text, edits), respelt),
    },
  ];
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
