import { t } from '@vscode/l10n';
import { leftRecursiveGroups } from '../analysis/left-recursion';
import { addTo, eliminate, solve } from '../analysis/linear-system';
import { type Control, Refusal, UNWATCHED } from '../base/control';
import type { Grammar, Rule } from '../grammar/grammar';
import { rulesFor, rulesUsing } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';
import { removeEmptyRules } from './empty-rules';
import { dropLeftovers, rootsOf } from './leftovers';
import { NewSymbols } from './new-symbols';
import { checkSize, RuleList } from './rule-list';
import { isUnitRule, removeUnitRules } from './unit-rules';

type Group = ReadonlySet<SymbolId>;

/** Removes the left recursion, direct or not, that runs through a symbol. */
export function removeLeftRecursion(grammar: Grammar, symbol: SymbolId, control = UNWATCHED): Grammar {
  const members = new Set(leftRecursiveGroups(grammar).find((group) => group.includes(symbol)));
  const groupsIn = (rewritten: Grammar): Group[] =>
    leftRecursiveGroups(rewritten)
      .filter((group) => group.some((member) => members.has(member) || member >= grammar.symbols.size))
      .map((group) => new Set(group));
  const transformAll = (from: Grammar): Grammar => {
    const acyclic = withoutUnitCycles(from, groupsIn(from), control);
    return groupsIn(acyclic).reduce((done, group) => leftCornerTransform(done, group, control), acyclic);
  };

  const direct = transformAll(grammar);
  if (groupsIn(direct).length === 0) return dropLeftovers(grammar, direct);
  // Symbols that can be empty hide some of the recursion, so they have to go first.
  const seeds = grammar.rules.flatMap(({ lhs, rhs }) => (members.has(lhs) ? [lhs, ...rhs] : []));
  return dropLeftovers(grammar, transformAll(removeEmptyRules(grammar, control, seeds)));
}

function withoutUnitCycles(grammar: Grammar, groups: Group[], control: Control): Grammar {
  const units = grammar.rules.filter((rule) => isUnitRule(grammar, rule));
  const isInGroup = (cycle: readonly SymbolId[]): boolean => groups.some((group) => group.has(cycle[0]));
  const cycleOf = new Map<SymbolId, unknown>();
  for (const cycle of leftRecursiveGroups({ ...grammar, rules: units }).filter(isInGroup)) {
    for (const member of cycle) cycleOf.set(member, cycle);
  }
  const isOnCycle = ({ lhs, rhs }: Rule): boolean =>
    cycleOf.has(lhs) && cycleOf.get(lhs) === cycleOf.get(rhs[0]);
  return removeUnitRules(grammar, control, isOnCycle);
}

/**
 * The left-corner transform within one group (Moore, 2000). A/B is the rest of an A that began with a B:
 *
 *     A -> β A/B     for each B -> β that does not begin with a member
 *     A/B -> α A/C   for each C -> B α
 *     A/A -> ε
 *
 * For one symbol that is the textbook's rewrite. For several it stays quadratic, where substitution is exponential.
 * With z(B) the total weight of A/B, uses of A/B are multiplied by z(B) and its rules divided: sums of 1 stay 1.
 */
function leftCornerTransform(grammar: Grammar, group: Group, control: Control): Grammar {
  const own = grammar.rules.filter((rule) => group.has(rule.lhs));
  const [growing, bases] = [true, false].map((is) => own.filter((rule) => group.has(rule.rhs[0]) === is));
  const heads = headsOf(grammar, group);
  const first = grammar.symbols.name([...group][0]);
  if (bases.length === 0)
    throw new Refusal(
      t('Every rule of {0} is left-recursive, so it derives nothing. Add one that is not.', first),
    );
  checkSize(heads.length * own.length);
  const restWeights = grammar.weighted ? restWeightsOf(growing, group, control) : () => () => 1;
  if (!restWeights)
    throw new Refusal(
      t('The left-recursive rules of {0} weigh 1 or more. Lower their weights first.', first),
    );
  const siblings = new Map<SymbolId, number>();
  for (const { rhs } of growing) addTo(siblings, rhs[0], 1);

  const fresh = new NewSymbols(grammar.symbols);
  const result = new RuleList(grammar);
  const isHead = new Set(heads);
  const rewrite = (head: SymbolId): void => {
    const { range } = rulesFor(grammar, head).at(-1)!;
    const name = grammar.symbols.name(head);
    const nameRest = (member: SymbolId): SymbolId =>
      fresh.named(member === head ? `${name}_rest` : `${name}_after_${grammar.symbols.name(member)}`);
    const rest = new Map([...group].map((member) => [member, nameRest(member)]));
    const z = restWeights(head);
    for (const { lhs, rhs, weight, range: written } of bases) {
      const rule = { lhs: head, rhs: [...rhs, rest.get(lhs)!], weight: weight * z(lhs) };
      result.add({ ...rule, range: lhs === head ? written : range });
    }
    for (const { lhs, rhs, weight } of growing) {
      const corner = rhs[0];
      // Where z is 0 every use weighs 0, so any weights will do.
      const share = z(corner) > 0 ? (weight * z(lhs)) / z(corner) : 1 / siblings.get(corner)!;
      result.add({ lhs: rest.get(corner)!, rhs: [...rhs.slice(1), rest.get(lhs)!], weight: share, range });
    }
    result.add({ lhs: rest.get(head)!, rhs: [], weight: 1 / z(head), range });
  };
  for (const rule of grammar.rules) {
    control.check();
    if (!group.has(rule.lhs)) result.add(rule);
    else if (isHead.delete(rule.lhs)) rewrite(rule.lhs);
  }
  return result.toGrammar(fresh.symbols);
}

/** The members that are used other than at the left edge of the group's own rules. The rest need no rules. */
function headsOf(grammar: Grammar, group: Group): SymbolId[] {
  const roots = new Set(rootsOf(grammar));
  const isUsed = (member: SymbolId): boolean =>
    [...new Set(rulesUsing(grammar, member))].some((at) => {
      const { lhs, rhs } = grammar.rules[at];
      return !group.has(lhs) || rhs.includes(member, 1);
    });
  return [...group].filter((member) => roots.has(member) || isUsed(member));
}

type RestWeights = (head: SymbolId) => (member: SymbolId) => number;

/** For a head A, z(B) = [B is A] + Σ weight(C -> B α) · z(C). Undefined if that has no finite sum. */
function restWeightsOf(growing: Rule[], group: Group, control: Control): RestWeights | undefined {
  const places = new Map([...group].map((member, at) => [member, at]));
  const rows = Array.from(places, () => new Map<number, number>());
  for (const { lhs, rhs, weight } of growing) addTo(rows[places.get(rhs[0])!], places.get(lhs)!, weight);
  const steps = eliminate(rows, control);
  if (!steps) return undefined;
  return (head) => {
    const isItself = Array.from(group, (member) => Number(member === head));
    const z = solve(steps, isItself);
    return (member) => z[places.get(member)!];
  };
}
