import { t } from '@vscode/l10n';
import { type Check, type Finding, spell } from '../analysis/checks/finding';
import { checkCycles } from '../analysis/checks/recursion';
import { checkSpacedTerminals, checkStrayBars } from '../analysis/checks/rules';
import { doubtfulWordsIn, suspectsIn } from '../analysis/checks/typos';
import { brokenLeftSides } from '../analysis/checks/usage';
import { cnfViolation, rulesNotInCnf } from '../analysis/cnf-form';
import { severityOf } from '../analysis/codes';
import { memoize } from '../base/memoize';
import { meet } from '../base/text';
import type { Rule } from '../grammar/grammar';
import { ruleAt, ruleTable } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';
import type { GrammarFile } from '../notation/grammar-file';
import { describeRule } from '../notation/write/describe';
import { describeHelper } from '../transform/cnf';
import { isOpener } from '../transform/statement-text';

/** It stands apart from the other checks because its messages show what the conversion would write. */
export const checkCnf: Check = (file) => {
  const { grammar, find } = file;
  const misread = rulesWithFalseWords(file);
  const findingOf = (at: number): Finding => {
    const rule = ruleAt(grammar, at);
    return { code: 'not-cnf', range: rule.range, rule: at, message: () => whyNotCnf(file, rule) };
  };
  const all = rulesNotInCnf(grammar);
  const rules = misread.size === 0 ? all : all.filter((at) => !misread.has(at));
  return ({ most = Infinity, within }) => {
    if (within) {
      const near = [...find.touching(within)].flatMap(({ alternatives }) =>
        alternatives.map(({ rule }) => rule),
      );
      return [...new Set(near)]
        .filter((at) => !misread.has(at) && cnfViolation(grammar, ruleAt(grammar, at)))
        .map(findingOf);
    }
    const first = Array.from(rules.subarray(0, most), findingOf);
    return rules.length > most
      ? [...first, { ...findingOf(rules[most]), count: rules.length - most }]
      : first;
  };
};

/** With a nonterminal that is read as a word for want of its rule, nothing true can be said of a rule's form. */
function rulesWithFalseWords(file: GrammarFile): Set<number> {
  const { grammar } = file;
  const words = [...suspectsIn(file).keys(), ...brokenLeftSides(file)].filter((symbol) =>
    grammar.symbols.isTerminal(symbol),
  );
  return new Set(ruleTable(grammar).using(words));
}

/** Where the rules begin that have a real problem. In an editor, a note on CNF would be drawn over it. */
export const startsOfFaultyRules = memoize((file: GrammarFile): ReadonlySet<number> => {
  const { grammar } = file;
  const starts = new Set(
    Array.from(
      ruleTable(grammar).using([...suspectsIn(file).keys()]),
      (at) => ruleAt(grammar, at).range.start,
    ),
  );
  const problems = [
    ...file.problems.filter(({ code }) => ['error', 'warning'].includes(severityOf(code))),
    ...[checkCycles(file), checkStrayBars(file), checkSpacedTerminals(file)].flatMap((found) =>
      typeof found === 'function' ? [] : found.filter(({ minor }) => !minor),
    ),
  ];
  for (const { range } of problems) {
    for (const { alternatives } of file.find.touching(range))
      for (const alternative of alternatives)
        if (meet(alternative.range, range)) starts.add(alternative.range.start);
  }
  return starts;
});

/** The word that keeps a rule out of CNF, if it may be a nonterminal with no rule yet. */
export function doubtfulWordOf(file: GrammarFile, rule: Rule): SymbolId | undefined {
  if (cnfViolation(file.grammar, rule) !== 'mixed') return undefined;
  return rule.rhs.find((symbol) => doubtfulWordsIn(file).has(symbol));
}

function whyNotCnf(file: GrammarFile, rule: Rule): string {
  const { grammar, lines } = file;
  const { lhs, rhs } = rule;
  const written = describeRule(file, rule);
  const doubtful = doubtfulWordOf(file, rule);
  if (doubtful !== undefined) {
    return t(
      '{1} has no rule yet, so it is read as a word, and in CNF a word stands alone. Add its rule, or, if it is a tag, convert {0}.',
      written,
      spell(file, doubtful),
    );
  }
  // The author may be in the middle of the line.
  if (rhs.length === 0 && isOpener(lines.slice(rule.range))) {
    return t(
      'Nothing follows this {0}, so {1} can be empty. CNF allows that only for a start symbol that no rule uses.',
      lines.slice(rule.range),
      spell(file, lhs),
    );
  }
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
