import type { Control } from '../base/control';
import { append } from '../base/lists';
import type { Grammar } from '../grammar/grammar';

/**
 * For the first word of each class, the whole class. Two words are alike if, in every grammar, putting one for
 * the other at any one place of a rule gives another rule. Swapping them then keeps a sentence's count of trees.
 */
export function alikeWords(grammars: readonly Grammar[], control: Control): Map<string, string[]> {
  const ids = new Map<string, number>();
  const idOf = (key: string): number => ids.get(key) ?? ids.set(key, ids.size).size - 1;
  const places = new Map<string, number[]>();
  grammars.forEach(({ symbols, rules }, which) => {
    for (const { lhs, rhs } of rules) {
      control.check();
      if (!rhs.some((symbol) => symbols.isTerminal(symbol))) continue;
      // What stands before and after a place is numbered, so that a long rule costs no more than its length.
      const after = new Int32Array(rhs.length).fill(-1);
      for (let at = rhs.length - 1; at > 0; at--) after[at - 1] = idOf(`${rhs[at]}<${after[at]}`);
      let before = idOf(`${which}:${lhs}`);
      rhs.forEach((symbol, at) => {
        if (symbols.isTerminal(symbol)) append(places, symbols.name(symbol), idOf(`${before}_${after[at]}`));
        if (at + 1 < rhs.length) before = idOf(`${before}>${symbol}`);
      });
    }
  });
  const classes = new Map<string, string[]>();
  for (const [word, own] of places) append(classes, own.sort((a, b) => a - b).join(), word);
  return new Map([...classes.values()].map((words) => [words[0], words]));
}

/** The grammar of those sentences that have only the first word of each class. */
export function withRepresentatives(grammar: Grammar, classes: ReadonlyMap<string, unknown>): Grammar {
  const { symbols } = grammar;
  const isKept = (symbol: number): boolean =>
    !symbols.isTerminal(symbol) || classes.has(symbols.name(symbol));
  return { ...grammar, rules: grammar.rules.filter(({ rhs }) => rhs.every(isKept)) };
}
