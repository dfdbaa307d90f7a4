import { ruleAt, ruleTable } from '../grammar/rule-table';
import type { GrammarFile } from '../notation/grammar-file';

const FEWEST_RULES = 3;
/** Past this many symbols on average, the right sides are sentences of prose. */
const LONGEST_MEAN = 8;

/**
 * Whether a file of any name, such as a `.txt`, is a grammar beyond doubt. Notes and logs have arrows too, so most of
 * it must be rules, and these must use one another.
 */
export function isPlainlyGrammar(file: GrammarFile): boolean {
  const { grammar, statements, unread, lines } = file;
  const table = ruleTable(grammar);
  if (table.count < FEWEST_RULES) return false;
  const unreadLines = new Set(unread.map(({ range }) => lines.lineAt(range.start))).size;
  if (unreadLines > statements.length) return false;
  const rules = Array.from({ length: table.count }, (_, at) => ruleAt(grammar, at));
  const used = rules.flatMap(({ rhs }) => [...rhs]);
  if (used.length > LONGEST_MEAN * rules.length) return false;
  const usedOnce = new Set(used);
  const defined = [...new Set(statements.map(({ lhs }) => lhs.symbol))];
  const linked = defined.filter((symbol) => usedOnce.has(symbol)).length;
  return linked > 0 && linked * 2 >= defined.length;
}
