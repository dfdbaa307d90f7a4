import { UNWATCHED, withinBudget } from '../base/control';
import type { Grammar, Rule } from '../grammar/grammar';
import { rulesFor, ruleTable } from '../grammar/rule-table';
import { type SymbolId, SymbolTable } from '../grammar/symbols';
import { LinkGraph } from './loops';
import { productiveSymbols } from './symbol-sets';
import { treeWeights } from './total-weights';

const NEGLIGIBLE = 1e-4;
/** Newton's method is exact even at the brink of loss, but may take cubic time. This runs on every edit. */
const LARGEST_FOR_NEWTON = 50;
const MOST_ITERATION_STEPS = 10_000_000;
const MOST_NEWTON_STEPS = 100_000;
const SETTLED = 1e-9;

interface EndlessRecursion {
  readonly symbol: SymbolId;
  /** The probability that the symbol's own group goes on recurring for ever. */
  readonly lost: number;
}

/**
 * The groups of mutually recursive symbols that lose probability to endless derivations (Booth and Thompson, 1973).
 * Each is judged alone: whatever leaves the group counts as ended, and so does weight that is missing from a sum.
 */
export function endlessRecursions(grammar: Grammar): EndlessRecursion[] {
  const productive = productiveSymbols(grammar);
  const table = ruleTable(grammar);
  const { first, values } = table.rhs;
  const children = new LinkGraph(grammar);
  for (let rule = 0; rule < table.count; rule++) {
    if (table.weights?.[rule] === 0) continue;
    for (let at = first[rule]; at < first[rule + 1]; at++)
      if (productive[values[at]]) children.link(rule, values[at]);
  }
  return children.loopingGroups().flatMap((members) => {
    const group = isolate(grammar, table.inWrittenOrder(members));
    const ends = group && endingProbabilities(group);
    const at = ends?.findIndex((probability) => probability < 1 - NEGLIGIBLE) ?? -1;
    return at < 0 ? [] : { symbol: members[at], lost: 1 - ends![at] };
  });
}

/** Undefined if the group is large, densely connected and too near the brink to tell in time. */
function endingProbabilities(group: Grammar): Float64Array | undefined {
  if (group.symbols.size <= LARGEST_FOR_NEWTON) return treeWeights(group);
  return (
    iterate(group) ?? withinBudget(MOST_NEWTON_STEPS, UNWATCHED, (control) => treeWeights(group, control))
  );
}

/** The group as a grammar of its own, its members numbered from 0. Undefined if its weights are no probabilities. */
function isolate(grammar: Grammar, members: readonly SymbolId[]): Grammar | undefined {
  const symbols = new SymbolTable();
  const numbers = new Map(members.map((member) => [member, symbols.nonterminal(String(member))]));
  const rules: Rule[] = [];
  for (const [member, lhs] of numbers) {
    const own = rulesFor(grammar, member);
    const sum = own.reduce((total, { weight }) => total + weight, 0);
    if (sum > 1.01) return undefined;
    let ending = 1;
    for (const { rhs, weight, range } of own) {
      const inner = rhs.filter((child) => numbers.has(child)).map((child) => numbers.get(child)!);
      if (inner.length === 0) continue;
      rules.push({ lhs, rhs: inner, weight: weight / Math.max(sum, 1), range });
      ending -= weight / Math.max(sum, 1);
    }
    if (ending > SETTLED) rules.push({ lhs, rhs: [], weight: ending, range: own[0].range });
  }
  return { symbols, rules, start: 0, weighted: true };
}

/**
 * Rises from zero towards the least z with z(A) = Σ weight · Π z(child). Stops once the loss is negligible.
 * Undefined if that takes too long. The rules must be grouped by left side.
 */
function iterate({ symbols, rules }: Grammar): Float64Array | undefined {
  const ends = new Float64Array(symbols.size);
  for (let steps = 0; steps < Math.max(MOST_ITERATION_STEPS, 100 * rules.length); steps += rules.length) {
    let [sum, rise, least] = [0, 0, 1];
    for (let at = 0; at < rules.length; at++) {
      const { lhs, rhs, weight } = rules[at];
      let term = weight;
      for (const child of rhs) term *= ends[child];
      sum += term;
      if (rules[at + 1]?.lhs === lhs) continue;
      rise = Math.max(rise, sum - ends[lhs]);
      least = Math.min(least, sum);
      ends[lhs] = sum;
      sum = 0;
    }
    if (least >= 1 - NEGLIGIBLE || rise < SETTLED * (1 - least)) return ends;
  }
  return undefined;
}
