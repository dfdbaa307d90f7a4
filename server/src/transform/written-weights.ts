import type { Grammar, Rule } from '../grammar/grammar';
import { rulesFor } from '../grammar/rule-table';
import type { GrammarFile } from '../notation/grammar-file';

/** Finer than any author's weights, and coarse enough to hide the noise of arithmetic. */
const DIGITS = 12;

export function isClose(a: number, b: number, tolerance = 10 ** -DIGITS): boolean {
  return Math.abs(a - b) <= tolerance * Math.max(a, b);
}

/**
 * The number to write for each rule of the target that needs one written or rewritten.
 * `kept` has, for each rule of the file, the target's rule with the same sides.
 */
export function weightsToWrite(
  file: GrammarFile,
  target: Grammar,
  kept: readonly (Rule | undefined)[],
): Map<Rule, number> {
  const toWrite = new Map<Rule, number>();
  if (!target.weighted) return toWrite;
  const before = new Map<Rule, { weight: number; isWritten: boolean }>();
  const totals = new Float64Array(target.symbols.size);
  const hasWritten = new Uint8Array(target.symbols.size);
  const hasUnwritten = new Uint8Array(target.symbols.size);
  file.grammar.rules.forEach((old, rule) => {
    const written = file.writtenWeights?.[rule] ?? NaN;
    const isWritten = !Number.isNaN(written);
    if (file.grammar.symbols.isHelper(old.lhs)) return;
    totals[old.lhs] += isWritten ? written : 0;
    (isWritten ? hasWritten : hasUnwritten)[old.lhs] = 1;
    if (kept[rule]) before.set(kept[rule], { weight: old.weight, isWritten });
  });
  // With no weight left in it, the file would not be weighted at all.
  const staysWeighted = [...before.values()].some(({ isWritten }) => isWritten);
  const omitsWeights = staysWeighted && hasUnwritten.includes(1);

  for (const lhs of new Set(target.rules.map((rule) => rule.lhs))) {
    const rules = rulesFor(target, lhs);
    const isEven = rules.every(({ weight }) => isClose(weight, 1 / rules.length));
    if (omitsWeights && isEven && !hasWritten[lhs]) continue;
    const unwritten = new Set(rules.filter((rule) => before.get(rule)?.isWritten === false));
    const rest = rules.reduce((left, rule) => (unwritten.has(rule) ? left : left - rule.weight), 1);
    const shareHolds =
      staysWeighted && [...unwritten].every(({ weight }) => isClose(weight, rest / unwritten.size));
    const scale = (file.notation.weights.relative && totals[lhs]) || 1;
    for (const rule of rules) {
      const stands = unwritten.has(rule) ? shareHolds : isClose(before.get(rule)?.weight ?? NaN, rule.weight);
      if (!stands) toWrite.set(rule, Number((rule.weight * scale).toPrecision(DIGITS)));
    }
  }
  return toWrite;
}

/** For each symbol, the sum of its rules' weights. */
export function weightSums({ symbols, rules }: Grammar): Float64Array {
  const sums = new Float64Array(symbols.size);
  for (const { lhs, weight } of rules) sums[lhs] += weight;
  return sums;
}
