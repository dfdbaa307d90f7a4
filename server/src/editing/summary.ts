import { shorten } from '../base/excerpt';
import { ruleAt } from '../grammar/rule-table';
import type { GrammarFile } from '../notation/grammar-file';
import { describeRightSide } from '../notation/write/describe';
import { editingOf } from './capabilities';

const SUMMARY_LENGTH = 60;

/** A right side in the file's spelling, cut short if it is long. The empty one is always visible. */
export function summariseRule(file: GrammarFile, rule: number): string {
  const own = editingOf(file).rightSide?.(file, rule);
  if (own !== undefined) return shorten(own, SUMMARY_LENGTH);
  return describeRightSide(file, ruleAt(file.grammar, rule), SUMMARY_LENGTH);
}

/** The first few of these rules' right sides, for one line of a list. */
export function summarise(file: GrammarFile, rules: Iterable<number>): string {
  let summary = '';
  for (const rule of rules) {
    if (summary.length > SUMMARY_LENGTH) break;
    summary += (summary && ' | ') + summariseRule(file, rule);
  }
  return shorten(summary, SUMMARY_LENGTH);
}
