import { t } from '@vscode/l10n';
import { type Check, type Finding, spell } from '../analysis/checks/finding';
import { cnfViolation, rulesNotInCnf } from '../analysis/cnf-form';
import type { Rule } from '../grammar/grammar';
import { ruleAt } from '../grammar/rule-table';
import type { GrammarFile } from '../notation/grammar-file';
import { describeRule } from '../notation/write/describe';
import { describeHelper } from '../transform/cnf';

/** It stands apart from the other checks because its messages show what the conversion would write. */
export const checkCnf: Check =
  (file) =>
  ({ most = Infinity, within }) => {
    const { grammar, find } = file;
    const findingOf = (at: number): Finding => {
      const rule = ruleAt(grammar, at);
      return { code: 'not-cnf', range: rule.range, rule: at, message: () => whyNotCnf(file, rule) };
    };
    if (within) {
      const rules = [...find.touching(within)].flatMap(({ alternatives }) =>
        alternatives.map(({ rule }) => rule),
      );
      return [...new Set(rules)].filter((at) => cnfViolation(grammar, ruleAt(grammar, at))).map(findingOf);
    }
    const rules = rulesNotInCnf(grammar);
    const first = Array.from(rules.subarray(0, most), findingOf);
    return rules.length > most
      ? [...first, { ...findingOf(rules[most]), count: rules.length - most }]
      : first;
  };

function whyNotCnf(file: GrammarFile, rule: Rule): string {
  const { grammar } = file;
  const { lhs, rhs } = rule;
  const written = describeRule(file, rule);
  switch (cnfViolation(grammar, rule)) {
    case 'long':
      return t(
        '{0} has {1} symbols; CNF allows 2. Split it with {2}.',
        written,
        rhs.length,
        describeHelper(file, rule),
      );
    case 'unit':
      return t(
        '{0} is a unit rule; in CNF a lone symbol is a terminal. Put the alternatives of {1} in its place.',
        written,
        spell(file, rhs[0]),
      );
    case 'mixed':
      return t(
        '{0} has a terminal beside another symbol; in CNF a terminal stands alone. Replace it by way of {1}.',
        written,
        describeHelper(file, rule),
      );
    default:
      return t(
        '{0} is empty; CNF allows that only for a start symbol that no rule uses. Add rules that leave {1} out instead.',
        written,
        spell(file, lhs),
      );
  }
}
