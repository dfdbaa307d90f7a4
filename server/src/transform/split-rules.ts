import { type Control, UNWATCHED } from '../base/control';
import { getOrAdd, memoize } from '../base/memoize';
import type { Grammar, Rule } from '../grammar/grammar';
import { ruleAt, ruleTable } from '../grammar/rule-table';
import { namesWhere, type SymbolId } from '../grammar/symbols';
import { isHelperName, NewSymbols } from './new-symbols';
import { RuleList } from './rule-list';

export type RuleChoice = (rule: Rule) => boolean;
export const EVERY_RULE: RuleChoice = () => true;

/** Gives the helper that stands for exactly these symbols. */
type HelperFor = (rhs: SymbolId[]) => SymbolId;

export function mixesWords({ symbols }: Grammar, { rhs }: Rule): boolean {
  return rhs.length > 1 && rhs.some((symbol) => symbols.isTerminal(symbol));
}

/** `A -> 'to' B` becomes `A -> X1 B` and `X1 -> 'to'`. */
export function separateTerminals(grammar: Grammar, control = UNWATCHED, chosen = EVERY_RULE): Grammar {
  const isWord = (symbol: SymbolId): boolean => grammar.symbols.isTerminal(symbol);
  const isMixed: RuleChoice = (rule) => mixesWords(grammar, rule) && chosen(rule);
  return withHelpers(grammar, control, isMixed, (rhs, helperFor) =>
    rhs.map((symbol) => (isWord(symbol) ? helperFor([symbol]) : symbol)),
  );
}

/** `A -> B C D` becomes `A -> X1 D` and `X1 -> B C`. Rules that begin alike share their helpers. */
export function splitLongRules(grammar: Grammar, control = UNWATCHED, chosen = EVERY_RULE): Grammar {
  const isLong: RuleChoice = (rule) => rule.rhs.length > 2 && chosen(rule);
  return withHelpers(grammar, control, isLong, (rhs, helperFor) => [
    rhs.slice(0, -1).reduce((left, right) => helperFor([left, right])),
    rhs[rhs.length - 1],
  ]);
}

const helperNames = namesWhere(isHelperName);

/** The helpers that an earlier rewrite left, by their right sides. The author's own symbols are never borrowed. */
export const existingHelpers = memoize((grammar: Grammar): ReadonlyMap<string, SymbolId> => {
  const helpers = new Map<string, SymbolId>();
  const table = ruleTable(grammar);
  const isSole = (symbol: SymbolId): boolean =>
    table.rulesOf(symbol).length === 1 && symbol !== grammar.start;
  for (const lhs of table.inWrittenOrder(
    grammar.symbols.findNames(helperNames(grammar.symbols.pool), isSole),
  )) {
    const { rhs, weight } = ruleAt(grammar, table.rulesOf(lhs)[0]);
    if (weight === 1 && rhs.length <= 2) helpers.set(rhs.join(' '), lhs);
  }
  return helpers;
});

function withHelpers(
  grammar: Grammar,
  control: Control,
  chosen: RuleChoice,
  rewrite: (rhs: readonly SymbolId[], helperFor: HelperFor) => SymbolId[],
): Grammar {
  if (!grammar.rules.some(chosen)) return grammar;
  const fresh = new NewSymbols(grammar.symbols);
  const helpers = new Map(existingHelpers(grammar));
  const result = new RuleList(grammar);
  for (const rule of grammar.rules) {
    control.check();
    const made: Rule[] = [];
    const helperFor: HelperFor = (rhs) =>
      getOrAdd(helpers, rhs.join(' '), () => {
        const lhs = fresh.helper();
        made.push({ lhs, rhs, weight: 1, range: rule.range });
        return lhs;
      });
    result.add(chosen(rule) ? { ...rule, rhs: rewrite(rule.rhs, helperFor) } : rule);
    for (const helper of made) result.add(helper);
  }
  return result.toGrammar(fresh.symbols);
}
