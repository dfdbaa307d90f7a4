import { Heap } from '../../base/heap';
import { listOf } from '../../base/integer-lists';
import { RuleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import { branch, type Tree } from '../../grammar/tree';
import { checkTreeSize } from '../forest/unfold';
import type { WeightedRules } from './layout';

/** What a new rule stands for: symbols of a written rule up to `length`, of which some are left out as empty. */
interface Origin {
  readonly rule: number;
  readonly length: number;
  readonly empty?: 'last' | 'all but the last';
}

interface EmptyTree {
  readonly rule: number;
  readonly score: number;
}

/**
 * A grammar with no empty rule and the same best trees, for the Viterbi kernel. No weight may be more than 1.
 * A rule with a nullable symbol is first made binary, so the grammar grows only linearly:
 *
 *     P(k) → P(k-1) X(k)  |  P(k-1) if X(k) can be empty  |  X(k) if all before it can be
 *
 * where P(k) stands for the first k symbols, and each part left out weighs as much as its best empty tree.
 */
export class WithoutEmpties {
  readonly rules: WeightedRules;
  private readonly origins: Origin[] = [];
  private readonly empties: ReadonlyMap<SymbolId, EmptyTree>;

  constructor(private readonly written: WeightedRules) {
    const empties = (this.empties = bestEmptyTrees(written));
    let { symbolCount } = written.table;
    const [parents, first, values, logWeights]: number[][] = [[], [0], [], []];
    written.table.lhs.forEach((lhs, rule) => {
      const add = (parent: SymbolId, parts: Iterable<SymbolId>, origin: Origin, score = 0): void => {
        parents.push(parent);
        for (const part of parts) values.push(part);
        first.push(values.length);
        logWeights.push(score + (parent === lhs ? written.logWeights[rule] : 0));
        this.origins.push(origin);
      };
      const rhs = listOf(written.table.rhs, rule);
      if (rhs.length === 0) return;
      if (rhs.length === 1 || !rhs.some((symbol) => empties.has(symbol)))
        return add(lhs, rhs, { rule, length: rhs.length });
      let before = rhs[0];
      let allEmpty = empties.get(before)?.score;
      for (let length = 2; length <= rhs.length; length++) {
        const parent = length === rhs.length ? lhs : symbolCount++;
        const next = rhs[length - 1];
        const nextEmpty = empties.get(next)?.score;
        add(parent, [before, next], { rule, length });
        if (nextEmpty !== undefined) add(parent, [before], { rule, length, empty: 'last' }, nextEmpty);
        if (allEmpty !== undefined)
          add(parent, [next], { rule, length, empty: 'all but the last' }, allEmpty);
        allEmpty = allEmpty === undefined || nextEmpty === undefined ? undefined : allEmpty + nextEmpty;
        before = parent;
      }
    });
    const rhs = { first: new Int32Array(first), values: new Int32Array(values) };
    const table = new RuleTable(symbolCount, new Int32Array(parents), rhs);
    this.rules = { symbols: written.symbols, table, logWeights: new Float64Array(logWeights) };
  }

  /** The new number of a written rule that has one symbol on its right. */
  copyOf(written: number): number {
    return this.origins.findIndex(({ rule }) => rule === written);
  }

  /** A tree of the new grammar as a tree of the written one. */
  restore(tree: Tree): Tree {
    const { table, symbols } = this.written;
    const top: Tree[] = [];
    const pending: { part: Tree | SymbolId; siblings: Tree[] }[] = [{ part: tree, siblings: top }];
    for (let size = 1, next = pending.pop(); next; next = pending.pop()) {
      const { part, siblings } = next;
      if (typeof part === 'object' && part.rule === undefined) {
        siblings.push(part);
        continue;
      }
      const { rule, parts, isWhole } = this.expand(part);
      const children = isWhole ? [] : siblings;
      if (isWhole) siblings.push(branch(symbols.name(table.lhs[rule]), children, rule));
      if (isWhole) checkTreeSize(size++);
      for (const child of parts.toReversed()) pending.push({ part: child, siblings: children });
    }
    return top[0];
  }

  /** A symbol stands for its best empty tree. */
  private expand(part: Tree | SymbolId): {
    rule: number;
    parts: readonly (Tree | SymbolId)[];
    isWhole: boolean;
  } {
    if (typeof part === 'number') {
      const { rule } = this.empties.get(part)!;
      return { rule, parts: [...listOf(this.written.table.rhs, rule)], isWhole: true };
    }
    const { rule, length, empty } = this.origins[part.rule!];
    const rhs = listOf(this.written.table.rhs, rule);
    const before = empty === 'all but the last' ? rhs.slice(0, length - 1) : [];
    const after = empty === 'last' ? [rhs[length - 1]] : [];
    return { rule, parts: [...before, ...part.children, ...after], isWhole: length === rhs.length };
  }
}

/** For each nullable symbol, the top rule and the score of its best empty tree: best first, after Knuth (1977). */
function bestEmptyTrees({ table, logWeights }: WeightedRules): Map<SymbolId, EmptyTree> {
  const best = new Map<SymbolId, EmptyTree>();
  const offers = new Heap<EmptyTree>((a, b) => a.score > b.score);
  const offer = (rule: number): void => {
    const rhs = listOf(table.rhs, rule);
    offers.push({ rule, score: rhs.reduce((sum, part) => sum + best.get(part)!.score, logWeights[rule]) });
  };
  const missing = table.lhs.map((_, rule) => table.lengthOf(rule));
  missing.forEach((count, rule) => count === 0 && offer(rule));
  for (let next = offers.pop(); next; next = offers.pop()) {
    const lhs = table.lhs[next.rule];
    if (best.has(lhs)) continue;
    best.set(lhs, next);
    for (const rule of listOf(table.byRightSide(), lhs)) if (--missing[rule] === 0) offer(rule);
  }
  return best;
}
