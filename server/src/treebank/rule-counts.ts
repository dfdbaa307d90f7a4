import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import { type CountTable } from '../base/counts';
import { LIMITS } from '../base/limits';
import type { Grammar, Rule } from '../grammar/grammar';
import { SymbolTable } from '../grammar/symbols';

/** For each left side, the counts of its right sides: names and `terminal`s, with a space between them. */
export type RuleCounts = CountTable;

const WORD_MARK = "'";

/** A word as part of a right side. A word of a treebank has no space, and no name begins with the mark. */
export function terminal(word: string): string {
  return WORD_MARK + word;
}

/** Relative frequencies. The start symbol's rules come first, then the others by name, each most probable first. */
export function grammarOf(counts: RuleCounts, start: string): Grammar {
  const symbols = new SymbolTable();
  const symbolOf = (item: string): number =>
    item.startsWith(WORD_MARK) ? symbols.terminal(item.slice(1)) : symbols.nonterminal(item);
  const rules: Rule[] = [];
  const range = { start: 0, end: 0 };
  const others = [...counts.keys()].filter((name) => name !== start).sort();
  for (const name of [start, ...others]) {
    const row = counts.row(name);
    for (const [rhs, count] of [...row].sort((a, b) => b[1] - a[1])) {
      const weight = roundWeight(count / row.total);
      rules.push({ lhs: symbolOf(name), rhs: rhs.split(' ').map(symbolOf), weight, range });
    }
  }
  if (rules.length > LIMITS.rules) {
    throw new Refusal(
      t(
        'The grammar would have {0} rules, and the limit is {1}. Learn from fewer trees.',
        rules.length,
        LIMITS.rules,
      ),
    );
  }
  return { symbols, rules, start: symbolOf(start), weighted: true, induced: true };
}

/** Short enough to read, and exact enough that the weights of a left side still sum to 1. */
export function roundWeight(weight: number): number {
  return Number(weight.toPrecision(8));
}
