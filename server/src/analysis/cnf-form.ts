import { type Grammar, type Rule, rulesByRightSide } from '../grammar/grammar';

type CnfViolation = 'long' | 'unit' | 'mixed' | 'empty';

/**
 * Why a rule is not in Chomsky normal form, which allows A -> B C, A -> 'w', and an empty start symbol that no
 * right side uses. A rule that is both long and mixed counts as long.
 */
export function cnfViolation(
  grammar: Grammar,
  { lhs, rhs }: Pick<Rule, 'lhs' | 'rhs'>,
): CnfViolation | undefined {
  const { symbols, start } = grammar;
  switch (rhs.length) {
    case 0:
      return lhs === start && rulesByRightSide(grammar)[start].length === 0 ? undefined : 'empty';
    case 1:
      return symbols.isTerminal(rhs[0]) ? undefined : 'unit';
    case 2:
      return symbols.isTerminal(rhs[0]) || symbols.isTerminal(rhs[1]) ? 'mixed' : undefined;
    default:
      return 'long';
  }
}
