import { productiveSymbols } from '../../analysis/symbol-sets';
import { type Lists, listsByKey, NONE } from '../../base/integer-lists';
import { memoize } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { NO_SYMBOL } from '../../grammar/symbols';

/** A rule with a dot somewhere in its right side. Adding 1 moves the dot over a symbol. */
export type Dotted = number;

export const dottedRulesOf = memoize((grammar: Grammar) => new DottedRules(grammar));

export class DottedRules {
  /** By rule: itself with the dot at the beginning. */
  readonly first: Int32Array;
  readonly rule: Int32Array;
  /** The symbol after the dot, or NO_SYMBOL if the dot is at the end. */
  readonly next: Int32Array;
  /** 1 for each rule that derives some words. */
  readonly productive: Uint8Array;
  /** The rules that begin with a terminal, under it; and the others, under their left side. */
  readonly byFirstWord: Lists;
  readonly phrasal: Lists;

  constructor(readonly grammar: Grammar) {
    const { rules, symbols } = grammar;
    const size = rules.reduce((sum, { rhs }) => sum + rhs.length + 1, 0);
    const productive = productiveSymbols(grammar);
    const firstWords = rules.map(({ rhs }) => (rhs.length > 0 && symbols.isTerminal(rhs[0]) ? rhs[0] : NONE));
    this.first = new Int32Array(rules.length);
    this.rule = new Int32Array(size);
    this.next = new Int32Array(size).fill(NO_SYMBOL);
    this.productive = new Uint8Array(rules.length);
    let dotted = 0;
    rules.forEach(({ rhs }, rule) => {
      this.first[rule] = dotted;
      this.next.set(rhs, dotted);
      this.rule.fill(rule, dotted, (dotted += rhs.length + 1));
      this.productive[rule] = Number(rhs.every((symbol) => productive[symbol]));
    });
    this.byFirstWord = listsByKey(symbols.size, firstWords);
    this.phrasal = listsByKey(
      symbols.size,
      rules.map(({ lhs }, rule) => (firstWords[rule] === NONE ? lhs : NONE)),
    );
  }
}
