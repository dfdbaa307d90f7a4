import { listOf } from '../base/integer-lists';
import type { Grammar, Rule } from './grammar';
import { ruleAt, ruleTable } from './rule-table';
import type { SymbolId } from './symbols';

/** The rules that rewrite a symbol. The grammar's other rules need not be made. */
export function rulesFor(grammar: Grammar, symbol: SymbolId): Rule[] {
  return [...ruleTable(grammar).rulesOf(symbol)].map((at) => ruleAt(grammar, at));
}

/** The indices of the rules whose right side has a symbol, once for each occurrence. */
export function rulesUsing(grammar: Grammar, symbol: SymbolId): Int32Array {
  return listOf(ruleTable(grammar).byRightSide(), symbol);
}
