import { t } from '@vscode/l10n';
import { firstLeftSideOf, spell } from '../../analysis/checks/finding';
import { intendedStart } from '../../analysis/checks/start';
import { twinsIn, unproductiveCausesIn } from '../../analysis/checks/symbols';
import { definedIn, unreachableIn } from '../../analysis/checks/usage';
import type { Rule } from '../../grammar/grammar';
import { ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { rulesNeeding } from '../../transform/leftovers';
import { editsFor } from '../../transform/rewrite-file';
import { missingRuleOffers, newRule } from './missing-rules';
import type { Fixer, Offer } from './offer';

function startAt(file: GrammarFile, start: SymbolId): Offer {
  const name = spell(file, start);
  return {
    title: file.startDeclaration ? t('Make {0} the start symbol', name) : t('Add %start {0}', name),
    preferred: start === intendedStart(file),
    edits: (control) => editsFor(file, { ...file.grammar, start }, control),
  };
}

export const fixStart: Fixer = (file, { symbol }) => [startAt(file, symbol!)];

export const fixUnreachable: Fixer = (file, finding) => {
  const symbol = finding.symbol!;
  const { all, orphans } = unreachableIn(file);
  const meant = intendedStart(file);
  // Under the wrong start nearly everything is unreachable, and removing it is no fix.
  if (meant !== undefined) return [startAt(file, meant), ...removeSymbol(file, symbol)];
  const twin = twinsIn(file).get(symbol);
  // The first two make one symbol of the pair, under either name.
  const offers = [
    ...(twin === undefined ? [] : missingRuleOffers(file, twin).slice(0, 2)),
    ...removeSymbol(file, symbol),
  ];
  const unreachable = new Set(all);
  if (all.length > 1 && all.length < definedIn(file).length)
    offers.push(removeRules(file, t('Remove all unreachable rules'), ({ lhs }) => unreachable.has(lhs)));
  return orphans.has(symbol) ? [...offers, startAt(file, symbol)] : offers;
};

/** Most often the grammar is only unfinished, so what would finish it comes before what would cut it down. */
export const fixUnproductive: Fixer = (file, { symbol }) => {
  const cause = unproductiveCausesIn(file).get(symbol!)!;
  const removals = removeSymbol(file, symbol!);
  if (!ruleTable(file.grammar).hasRules(cause))
    return [...missingRuleOffers(file, cause).slice(0, 1), ...removals];
  // One more rule would upset the sum of the weights.
  return [...(file.grammar.weighted ? [] : newRule(file, cause, firstLeftSideOf(file, cause))), ...removals];
};

/** The rules are not made until the offer is chosen. */
export function removeRules(
  file: GrammarFile,
  title: string,
  goes: (rule: Rule, at: number) => boolean,
): Offer {
  const { grammar } = file;
  const kept = (): Rule[] => grammar.rules.filter((rule, at) => !goes(rule, at));
  return { title, edits: (control) => editsFor(file, { ...grammar, rules: kept() }, control) };
}

/** The rules that use it go too: they would be dead, and in a bare file would take it for a word. */
function removeSymbol(file: GrammarFile, symbol: SymbolId): Offer[] {
  const table = ruleTable(file.grammar);
  const gone = rulesNeeding(file.grammar, [symbol]);
  if (table.rulesOf(file.grammar.start).every((rule) => gone.has(rule))) return [];
  const name = spell(file, symbol);
  const title =
    gone.size === table.rulesOf(symbol).length
      ? t('Remove the rules of {0}', name)
      : t('Remove the rules of {0}, and those that need it', name);
  return [removeRules(file, title, (_, at) => gone.has(at))];
}
