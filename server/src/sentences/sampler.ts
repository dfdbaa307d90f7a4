import type { Control } from '../base/control';
import { Heap } from '../base/heap';
import { lastAtMost, startsOf } from '../base/lists';
import { getOrAdd } from '../base/memoize';
import type { Grammar } from '../grammar/grammar';
import { rulesFor, rulesUsing, ruleTable } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';

/** Free draws before one is steered, and tries at a rule that fits while it is. */
const ATTEMPTS = 200;
const STEERING_ATTEMPTS = 20;

/**
 * Draws phrases from the top down, each rule in proportion to its weight among its left side's. A draw that
 * outgrows `maxWords` is begun again, which keeps the odds between the phrases that fit.
 */
export class Sampler {
  /** Some phrase was forced to end, and so does not follow the weights. */
  steered = false;
  /** For each symbol and each rule, the length of its shortest phrase; for each symbol, a rule that gives it. */
  private readonly least: Float64Array;
  private readonly leastOfRule: Float64Array;
  private readonly shortestRule: Int32Array;
  /** By symbol: where the share of each of its rules begins, and where the last ends. */
  private readonly shares = new Map<SymbolId, number[]>();

  constructor(
    private readonly grammar: Grammar,
    private readonly random: () => number,
    private readonly control: Control,
  ) {
    const { symbols, rules } = grammar;
    this.least = new Float64Array(symbols.size).fill(Infinity);
    this.leastOfRule = new Float64Array(rules.length).fill(Infinity);
    this.shortestRule = new Int32Array(symbols.size);
    this.findShortest();
  }

  /** Undefined if the symbol has no phrase so short with a weight above 0. */
  draw(symbol: SymbolId, maxWords: number): string[] | undefined {
    if (this.least[symbol] > maxWords) return undefined;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const words = this.derive(symbol, maxWords, false);
      if (words) return words;
    }
    this.steered = true;
    return this.derive(symbol, maxWords, true);
  }

  /** `spare` is how many words may still be added to the shortest way of finishing. */
  private derive(root: SymbolId, maxWords: number, steer: boolean): string[] | undefined {
    const { symbols, rules } = this.grammar;
    const words: string[] = [];
    const pending = [root];
    let spare = maxWords - this.least[root];
    let freeSteps = 1000 + 50 * maxWords + 2 * symbols.size;
    for (let symbol = pending.pop(); symbol !== undefined; symbol = pending.pop()) {
      this.control.check();
      if (symbols.isTerminal(symbol)) {
        words.push(symbols.name(symbol));
        continue;
      }
      const attempts = steer ? STEERING_ATTEMPTS : 1;
      let rule = freeSteps-- > 0 ? this.pick(symbol, this.least[symbol] + spare, attempts) : undefined;
      if (rule === undefined && !steer) return undefined;
      if (rule === undefined && this.least[symbol] === 0) continue;
      rule ??= this.shortestRule[symbol];
      spare -= this.leastOfRule[rule] - this.least[symbol];
      const { rhs } = rules[rule];
      for (let at = rhs.length - 1; at >= 0; at--) pending.push(rhs[at]);
    }
    return words;
  }

  private pick(symbol: SymbolId, room: number, attempts: number): number | undefined {
    const siblings = ruleTable(this.grammar).rulesOf(symbol);
    const shares = getOrAdd(this.shares, symbol, () =>
      startsOf(rulesFor(this.grammar, symbol).map(({ weight }) => weight)),
    );
    for (let attempt = 0; attempt < attempts; attempt++) {
      const drawn = lastAtMost(shares, this.random() * shares[siblings.length]);
      const rule = siblings[Math.min(drawn, siblings.length - 1)];
      if (this.leastOfRule[rule] <= room) return rule;
    }
    return undefined;
  }

  /** Knuth (1977): the least length on the agenda is final, so `shortestRule` never leads in a circle. */
  private findShortest(): void {
    const { symbols, rules } = this.grammar;
    const agenda = new Heap<{ symbol: SymbolId; length: number; rule: number }>(
      (a, b) => a.length < b.length,
    );
    const missing = Int32Array.from(rules, ({ rhs }) => rhs.length);
    const offer = (rule: number): void => {
      const { lhs, rhs, weight } = rules[rule];
      if (weight === 0) return;
      this.leastOfRule[rule] = rhs.reduce((sum, child) => sum + this.least[child], 0);
      if (this.leastOfRule[rule] < Infinity)
        agenda.push({ symbol: lhs, length: this.leastOfRule[rule], rule });
    };
    for (const word of symbols.words())
      agenda.push({ symbol: symbols.findTerminal(word)!, length: 1, rule: -1 });
    missing.forEach((count, rule) => count === 0 && offer(rule));
    for (let next = agenda.pop(); next; next = agenda.pop()) {
      this.control.check();
      if (this.least[next.symbol] < Infinity) continue;
      this.least[next.symbol] = next.length;
      this.shortestRule[next.symbol] = next.rule;
      for (const rule of rulesUsing(this.grammar, next.symbol)) if (--missing[rule] === 0) offer(rule);
    }
  }
}
