import { append } from '../../base/lists';
import { RuleTable } from '../../grammar/rule-table';
import type { NameId, SymbolTable } from '../../grammar/symbols';
import type { PackedRules, RulePool } from './pack';

/** The rules of a whole file. Alternatives are counted through all its passages. */
export interface AssembledRules {
  readonly table: RuleTable;
  /** By alternative: the rule that it is, or repeats. */
  readonly ruleOf: Int32Array;
  /** By rule: the alternative that first writes it. */
  readonly firstWriting: Int32Array;
  /** By rule: any later ones. */
  readonly repeats: ReadonlyMap<number, number[]>;
  /** By rule, NaN where none is written. Undefined if no alternative has a weight. */
  readonly writtenWeights?: Float64Array;
}

/** Numbers the symbols and the rules in the order written. This is redone after each edit, so it makes no objects. */
export function assembleRules(
  passages: readonly PackedRules[],
  pool: RulePool,
  symbols: SymbolTable,
  { relativeWeights, start }: { relativeWeights: boolean; start?: NameId },
): AssembledRules {
  const total = (count: (passage: PackedRules) => number): number =>
    passages.reduce((sum, each) => sum + count(each), 0);
  const most = total(({ alternatives }) => alternatives.rule.length);
  const [ruleOf, firstWriting, lhs, first] = [most, most, most, most + 1].map((size) => new Int32Array(size));
  const rhs = new Int32Array(
    total(({ tokens, statements }) => tokens.name.length - statements.lhsToken.length),
  );
  const written = total(({ weights }) => weights.length) > 0 ? new Float64Array(most).fill(NaN) : undefined;
  const repeats = new Map<number, number[]>();
  // By its number in the pool: 1 + a rule's index.
  const seen = new Int32Array(pool.size);
  let [count, length, alternative, weighted] = [0, 0, 0, false];
  for (const { tokens, alternatives, statements, weights } of passages) {
    const names = tokens.name;
    let numbered = 0;
    for (let at = 0; at < alternatives.rule.length; at++, alternative++) {
      const from = alternatives.tokens[2 * at];
      const to = alternatives.tokens[2 * at + 1];
      // Left sides come between the right sides, those of unread lines too.
      while (numbered < from) symbols.symbolFor(names[numbered++]);
      numbered = to;
      const id = alternatives.rule[at];
      if (weights.length > 0 && !Number.isNaN(weights[at])) weighted = true;
      if (seen[id] > 0) append(repeats, seen[id] - 1, alternative);
      else {
        firstWriting[count] = alternative;
        lhs[count] = symbols.symbolFor(names[statements.lhsToken[alternatives.statement[at]]]);
        for (let token = from; token < to; token++) rhs[length++] = symbols.symbolFor(names[token]);
        if (weights.length > 0) written![count] = weights[at];
        seen[id] = ++count;
        first[count] = length;
      }
      ruleOf[alternative] = seen[id] - 1;
    }
    while (numbered < names.length) symbols.symbolFor(names[numbered++]);
  }
  if (start !== undefined) symbols.symbolFor(start);
  const leftSides = lhs.subarray(0, count);
  const writtenWeights = weighted ? written!.subarray(0, count) : undefined;
  const weights = writtenWeights && settleWeights(writtenWeights, leftSides, symbols.size, relativeWeights);
  const rightSides = { first: first.subarray(0, count + 1), values: rhs.subarray(0, length) };
  return {
    table: new RuleTable(symbols.size, leftSides, rightSides, weights),
    ruleOf,
    firstWriting,
    repeats,
    writtenWeights,
  };
}

/** An unwritten weight becomes an equal share of what its left side has left. */
function settleWeights(
  written: Float64Array,
  lhs: Int32Array,
  symbolCount: number,
  relative: boolean,
): Float64Array {
  const sums = new Float64Array(symbolCount);
  const unwritten = new Uint32Array(symbolCount);
  written.forEach((weight, rule) =>
    Number.isNaN(weight) ? unwritten[lhs[rule]]++ : (sums[lhs[rule]] += weight),
  );
  return written.map((weight, rule) => {
    const sum = sums[lhs[rule]];
    // Rounding leaves 1e-16 of 0.7 + 0.2 + 0.1, which is no share.
    if (Number.isNaN(weight)) return sum > 1 - 1e-12 ? 0 : (1 - sum) / unwritten[lhs[rule]];
    return relative && sum > 0 ? weight / sum : weight;
  });
}
