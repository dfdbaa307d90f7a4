import { productiveSymbols, reachableFrom, reachableSymbols } from '../analysis/symbol-sets';
import { type Grammar, rulesByLeftSide, rulesByRightSide } from '../grammar/grammar';
import { NO_SYMBOL, type SymbolId } from '../grammar/symbols';

/** Drops the rules that a rewrite itself made useless. What was useless before is the author's, and stays. */
export function dropLeftovers(before: Grammar, after: Grammar): Grammar {
  if (after === before) return after;
  const alive = keepStart(before, dropEmptied(before, after));
  const reached = reachableFrom(alive, rootsOf(before, alive.start));
  return { ...alive, rules: alive.rules.filter((rule) => reached[rule.lhs]) };
}

/** The symbols whose rules stay even if nothing uses them: the start, and those that it did not reach anyway. */
export function rootsOf(before: Grammar, start = before.start): SymbolId[] {
  const reachable = reachableSymbols(before);
  const roots = [...reachable.keys()].filter((symbol) => !reachable[symbol]);
  return start === NO_SYMBOL ? roots : [start, ...roots];
}

/**
 * A symbol that the rewrite left with no rule or no phrase takes with it the rules that use it.
 * Left behind, it would be undefined in a quoted file and would turn into a word in a bare one.
 */
function dropEmptied(before: Grammar, after: Grammar): Grammar {
  const [hadRules, hasRules] = [rulesByLeftSide(before), rulesByLeftSide(after)];
  const [wasProductive, isProductive] = [productiveSymbols(before), productiveSymbols(after)];
  const remaining = hasRules.map((own) => own.length);
  const emptied = new Set<SymbolId>();
  remaining.forEach((count, symbol) => {
    const lostRules = count === 0 && (symbol >= hadRules.length || hadRules[symbol].length > 0);
    if (lostRules || (wasProductive[symbol] && !isProductive[symbol])) emptied.add(symbol);
  });
  const uses = rulesByRightSide(after);
  const dropped = new Set<number>();
  for (const symbol of emptied) {
    for (const at of [...hasRules[symbol], ...uses[symbol]]) {
      if (!dropped.has(at) && --remaining[after.rules[at].lhs] === 0) emptied.add(after.rules[at].lhs);
      dropped.add(at);
    }
  }
  return dropped.size === 0 ? after : { ...after, rules: after.rules.filter((_, at) => !dropped.has(at)) };
}

/** A start symbol needs a rule. `S -> S S` is the one in CNF that derives no sentence. */
function keepStart(before: Grammar, after: Grammar): Grammar {
  const { start, rules } = after;
  const written = before.rules.find((rule) => rule.lhs === before.start);
  if (!written || rules.some((rule) => rule.lhs === start)) return after;
  return {
    ...after,
    rules: [{ lhs: start, rhs: [start, start], weight: 1, range: written.range }, ...rules],
  };
}
