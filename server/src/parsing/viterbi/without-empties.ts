import { Heap } from '../../base/heap';
import { type Grammar, type Rule, rulesByRightSide } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import { branch, type Tree } from '../../grammar/tree';
import { CompiledGrammar } from '../cky/compiled-grammar';
import { checkTreeSize } from '../forest/unfold';

/** What a new rule stands for: symbols of a written rule up to `length`, of which some are left out as empty. */
interface Origin {
  readonly rule: number;
  readonly length: number;
  readonly empty?: 'last' | 'all but the last';
  readonly logWeight: number;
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
  readonly compiled: CompiledGrammar;
  private readonly origins: Origin[] = [];
  private readonly empties: ReadonlyMap<SymbolId, EmptyTree>;

  constructor(private readonly grammar: Grammar) {
    const empties = (this.empties = bestEmptyTrees(grammar));
    const symbols = grammar.symbols.clone();
    const rules: Rule[] = [];
    grammar.rules.forEach(({ lhs, rhs, weight, range }, rule) => {
      const add = (
        parent: SymbolId,
        parts: readonly SymbolId[],
        length: number,
        score = 0,
        empty?: Origin['empty'],
      ): void => {
        rules.push({ lhs: parent, rhs: parts, weight, range });
        this.origins.push({
          rule,
          length,
          empty,
          logWeight: score + (parent === lhs ? Math.log(weight) : 0),
        });
      };
      if (rhs.length === 0) return;
      if (rhs.length === 1 || !rhs.some((symbol) => empties.has(symbol))) return add(lhs, rhs, rhs.length);
      let before = rhs[0];
      let allEmpty = empties.get(before)?.score;
      for (let length = 2; length <= rhs.length; length++) {
        // No written name has a line break.
        const parent = length === rhs.length ? lhs : symbols.nonterminal(`\n${symbols.size}`);
        const next = rhs[length - 1];
        const nextEmpty = empties.get(next)?.score;
        add(parent, [before, next], length);
        if (nextEmpty !== undefined) add(parent, [before], length, nextEmpty, 'last');
        if (allEmpty !== undefined) add(parent, [next], length, allEmpty, 'all but the last');
        allEmpty = allEmpty === undefined || nextEmpty === undefined ? undefined : allEmpty + nextEmpty;
        before = parent;
      }
    });
    this.compiled = new CompiledGrammar({ ...grammar, symbols, rules });
    // As weights, the products might underflow.
    this.compiled.logWeight.set(this.origins.map(({ logWeight }) => logWeight));
  }

  /** A tree of the new grammar as a tree of the written one. */
  restore(tree: Tree): Tree {
    const { rules, symbols } = this.grammar;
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
      if (isWhole) siblings.push(branch(symbols.name(rules[rule].lhs), children, rule));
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
      return { rule, parts: this.grammar.rules[rule].rhs, isWhole: true };
    }
    const { rule, length, empty } = this.origins[part.rule!];
    const { rhs } = this.grammar.rules[rule];
    const before = empty === 'all but the last' ? rhs.slice(0, length - 1) : [];
    const after = empty === 'last' ? [rhs[length - 1]] : [];
    return { rule, parts: [...before, ...part.children, ...after], isWhole: length === rhs.length };
  }
}

/** For each nullable symbol, the top rule and the score of its best empty tree: best first, after Knuth (1977). */
function bestEmptyTrees(grammar: Grammar): Map<SymbolId, EmptyTree> {
  const { rules } = grammar;
  const best = new Map<SymbolId, EmptyTree>();
  const offers = new Heap<EmptyTree>((a, b) => a.score > b.score);
  const offer = (rule: number): void => {
    const { rhs, weight } = rules[rule];
    offers.push({ rule, score: rhs.reduce((sum, part) => sum + best.get(part)!.score, Math.log(weight)) });
  };
  const missing = rules.map(({ rhs }) => rhs.length);
  missing.forEach((count, rule) => count === 0 && offer(rule));
  for (let next = offers.pop(); next; next = offers.pop()) {
    const { lhs } = rules[next.rule];
    if (best.has(lhs)) continue;
    best.set(lhs, next);
    for (const rule of rulesByRightSide(grammar)[lhs]) if (--missing[rule] === 0) offer(rule);
  }
  return best;
}
