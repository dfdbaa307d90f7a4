import { shorten } from '../base/excerpt';
import { lexiconOf } from '../formalisms/ccg/model/lexicon';
import type { GrammarFile } from '../notation/grammar-file';
import { printRightSide } from '../notation/write/print';

const SUMMARY_LENGTH = 60;

/** A right side in the file's spelling, cut short if it is long. The empty one is always visible. */
export function describeRightSide({ grammar, notation }: GrammarFile, rule: number): string {
  const entry = lexiconOf(grammar)?.entries[rule];
  if (entry) return shorten(entry.category.text, SUMMARY_LENGTH);
  const shown = grammar.rules[rule].rhs.slice(0, SUMMARY_LENGTH);
  return shorten(printRightSide(grammar.symbols, shown, notation) || 'ε', SUMMARY_LENGTH);
}

/** The first few of these rules' right sides, for one line of a list. */
export function summarise(file: GrammarFile, rules: readonly number[]): string {
  let summary = '';
  for (const rule of rules) {
    if (summary.length > SUMMARY_LENGTH) break;
    summary += (summary && ' | ') + describeRightSide(file, rule);
  }
  return shorten(summary, SUMMARY_LENGTH);
}
