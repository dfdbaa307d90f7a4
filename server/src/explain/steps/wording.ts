import type { Rule } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { describeRule, printSymbol } from '../../notation/write/print';

/** Of any one list in a step: a sentence or a rule may be thousands of symbols long. */
export const SHOWN = 12;

export function symbolText({ grammar, notation }: GrammarFile, symbol: SymbolId): string {
  return printSymbol(grammar.symbols, symbol, notation);
}

/** With the textbook's arrow, whatever the file's. */
export function ruleText({ grammar, notation }: GrammarFile, rule: Rule): string {
  return describeRule({ grammar, notation: { ...notation, arrow: '→' } }, rule);
}

export function firstFew(names: readonly string[], separator = ' '): string {
  return (names.length > SHOWN ? [...names.slice(0, SHOWN), '…'] : names).join(separator);
}

export function lastFew(names: readonly string[]): string {
  return (names.length > SHOWN ? ['…', ...names.slice(-SHOWN)] : names).join(' ');
}

export function wordsBetween(words: readonly string[], start: number, end: number): string {
  return firstFew(words.slice(start, Math.min(end, start + SHOWN + 1)));
}
