import { append, lastAtMost } from '../../base/lists';
import { RuleTable } from '../../grammar/rule-table';
import { SymbolTable } from '../../grammar/symbols';
import type { PackedRules, RulePool } from './pack';

/** The rules of a whole file. Alternatives are counted through all its passages. */
export interface AssembledRules {
  readonly table: RuleTable;
  /** The rule that an alternative is, or repeats. */
  readonly ruleOf: (alternative: number) => number;
  readonly firstWriting: (rule: number) => number;
  /** By rule: any alternatives after the first that write it. */
  readonly repeats: ReadonlyMap<number, number[]>;
  /** By rule, NaN where none is written. Undefined if no alternative has a weight. */
  readonly writtenWeights?: Float64Array;
}

/** In the order written. */
export function numberSymbols(passages: readonly PackedRules[], pool: RulePool): SymbolTable {
  const symbols = new SymbolTable(pool.names);
  for (const { names } of passages) for (let at = 0; at < names.length; at++) symbols.symbolFor(names[at]);
  symbols.markHelpers(passages.flatMap(({ helpers }) => helpers));
  return symbols;
}

/** Numbers the rules in the order written. This is redone after each edit, so it makes no objects. */
export function assembleRules(
  passages: readonly PackedRules[],
  pool: RulePool,
  symbols: SymbolTable,
  relativeWeights: boolean,
): AssembledRules {
  let [most, tokenCount] = [0, 0];
  for (const { tokens, alternatives } of passages) {
    most += alternatives.rule.length;
    tokenCount += tokens.name.length;
  }

  const columns = new RuleColumns(most, tokenCount, pool.size, symbols.numbersByName());
  const weighted = passages.some(({ weights }) => weights.some((weight) => !Number.isNaN(weight)));
  const written = weighted ? new Float64Array(most).fill(NaN) : undefined;
  for (const passage of passages) columns.add(passage, written);

  const { count, repeated, skipped, repeats } = columns;
  const [lhs, first] = [columns.lhs.subarray(0, count), columns.first.subarray(0, count + 1)];
  const writtenWeights = written?.subarray(0, count);
  const weights = writtenWeights && settleWeights(writtenWeights, lhs, symbols.size, relativeWeights);
  const before = (places: readonly number[], place: number): number =>
    places[0] <= place ? lastAtMost(places, place) + 1 : 0;
  const alternatives = [...repeated.keys()];
  return {
    table: new RuleTable(
      symbols.size,
      lhs,
      { first, values: columns.rhs.subarray(0, first[count]) },
      weights,
    ),
    ruleOf: (alternative) => repeated.get(alternative) ?? alternative - before(alternatives, alternative),
    firstWriting: (rule) => rule + before(skipped, rule),
    repeats,
    writtenWeights,
  };
}

/** Fills a rule table with the alternatives that repeat none before them. */
class RuleColumns {
  count = 0;
  readonly lhs: Int32Array;
  readonly first: Int32Array;
  readonly rhs: Int32Array;
  /** By alternative, the rule that it repeats; and by rule, the alternatives that repeat it. */
  readonly repeated = new Map<number, number>();
  readonly repeats = new Map<number, number[]>();
  /** For each repeat, how many rules came before it. */
  readonly skipped: number[] = [];
  /** By its number in the pool: 1 + a rule's index. */
  private readonly seen: Int32Array;

  constructor(
    rules: number,
    tokens: number,
    poolSize: number,
    private readonly numbers: Int32Array,
  ) {
    [this.lhs, this.first, this.rhs, this.seen] = [rules, rules + 1, tokens, poolSize].map(
      (size) => new Int32Array(size),
    );
  }

  add({ tokens: { name }, alternatives, weights }: PackedRules, written?: Float64Array): void {
    const { lhs, first, rhs, seen, numbers } = this;
    const { rule, lhs: lhsNames, firstToken } = alternatives;
    let { count } = this;
    let length = first[count];
    for (let at = 0; at < rule.length; at++) {
      if (seen[rule[at]] > 0) {
        const alternative = count + this.skipped.push(count) - 1;
        this.repeated.set(alternative, seen[rule[at]] - 1);
        append(this.repeats, seen[rule[at]] - 1, alternative);
        continue;
      }
      for (let token = firstToken[at], end = firstToken[at + 1]; token < end; token++)
        rhs[length++] = numbers[name[token]] - 1;
      if (written && weights.length > 0) written[count] = weights[at];
      lhs[count] = numbers[lhsNames[at]] - 1;
      seen[rule[at]] = ++count;
      first[count] = length;
    }
    this.count = count;
  }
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
