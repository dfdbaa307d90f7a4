import { t } from '@vscode/l10n';
import { isPlain } from '../../grammar/formalism';
import { ruleAt, rulesFor, ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { overlapIn } from '../../notation/shorthand/overlap';
import { describeRule } from '../../notation/write/describe';
import type { Finding } from './finding';

/** Where shorthand gives what another rule gives too, and so a tree comes twice or a weight is lost. */
export function overlapsIn(file: GrammarFile): Finding[] {
  const { grammar, find, lines } = file;
  const { symbols } = grammar;
  const statements = find.shorthand();
  const lost = (grammar.weighted ? statements : []).flatMap(({ range: whole, alternatives }) =>
    alternatives.flatMap(({ range, rules }): Finding | [] => {
      const earlier = rules!
        .map((rule) => ruleAt(grammar, rule))
        .find((rule) => rule.range.start < whole.start);
      if (!earlier) return [];
      const [written, line] = [describeRule(file, earlier), lines.lineAt(earlier.range.start) + 1];
      const message = (): string =>
        t('{0} is already on line {1}. It counts once, and the weight here is not used.', written, line);
      return { code: 'duplicate-rule', range, message };
    }),
  );
  if (!symbols.hasHelpers || !isPlain(grammar)) return lost;

  const sidesOf = (symbol: SymbolId): (readonly SymbolId[])[] =>
    rulesFor(grammar, symbol).map(({ rhs }) => rhs);
  const lastOf = new Map(statements.map((statement) => [statement.lhs.symbol, statement]));
  const doubled = [...lastOf].flatMap(([lhs, { alternatives }]): Finding | [] => {
    // Within one statement without weights, the reader has seen to it.
    if (!grammar.weighted && find.writing(ruleTable(grammar).rulesOf(lhs)).length === 1) return [];
    const { twice } = overlapIn(
      sidesOf(lhs),
      (each) => (symbols.isHelper(each) ? sidesOf(each) : undefined),
      String,
    );
    if (!twice) return [];
    const message = (): string =>
      t(
        'The rules give {0} in two ways, so each tree that has it is counted twice.',
        describeRule(file, { lhs, rhs: twice }),
      );
    const range = {
      start: alternatives[0].range.start,
      end: alternatives[alternatives.length - 1].range.end,
    };
    return { code: 'duplicate-rule', range, message };
  });
  return lost.concat(doubled);
}
