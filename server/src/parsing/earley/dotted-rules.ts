import { productiveSymbols } from '../../analysis/symbol-sets';
import { type Lists, listsByKey, NONE } from '../../base/integer-lists';
import { memoize } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { type RuleTable, ruleTable } from '../../grammar/rule-table';
import { NO_SYMBOL } from '../../grammar/symbols';

/** A rule with a dot somewhere in its right side. Adding 1 moves the dot over a symbol. */
export type Dotted = number;

export const dottedRulesOf = memoize((grammar: Grammar) => new DottedRules(grammar));

export class DottedRules {
  readonly rules: RuleTable;
  /** By rule: itself with the dot at the beginning. */
  readonly first: Int32Array;
  readonly rule: Int32Array;
  /** The symbol after the dot, or NO_SYMBOL if the dot is at the end. */
  readonly next: Int32Array;
  /** 1 for each rule that derives some words. */
  readonly productive: Uint8Array;
  /** By left side: the rules that do not begin with a terminal. */
  readonly phrasal: Lists;

  constructor(readonly grammar: Grammar) {
    const { symbolCount, count, lhs, rhs } = (this.rules = ruleTable(grammar));
    const productive = productiveSymbols(grammar);
    const phrasalLhs = lhs.slice();
    this.first = rhs.first.map((place, rule) => place + rule);
    this.rule = new Int32Array(this.first[count]);
    this.next = new Int32Array(this.first[count]).fill(NO_SYMBOL);
    this.productive = new Uint8Array(count).fill(1);
    for (let rule = 0; rule < count; rule++) {
      this.rule.fill(rule, this.first[rule], this.first[rule + 1]);
      for (let place = rhs.first[rule]; place < rhs.first[rule + 1]; place++) {
        this.next[place + rule] = rhs.values[place];
        this.productive[rule] &= productive[rhs.values[place]];
      }
      const corner = this.next[this.first[rule]];
      if (corner !== NO_SYMBOL && grammar.symbols.isTerminal(corner)) phrasalLhs[rule] = NONE;
    }
    this.phrasal = listsByKey(symbolCount, phrasalLhs);
  }
}
