import type { Control } from '../../base/control';
import type { Grammar } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import type { Lattice } from '../tokens/lattice';
import type { Chart } from './chart';
import { ChartFiller } from './filler';

/**
 * CKY-PARSE of Jurafsky and Martin, where table[i,j] holds what covers the words between fenceposts i and j:
 *
 *     for j from 1 to LENGTH(words)
 *       for all A → words[j]:  add A to table[j-1,j]
 *       for i from j-2 down to 0
 *         for k from i+1 to j-1
 *           for all A → B C with B in table[i,k] and C in table[k,j]:  add A to table[i,j]
 *
 * The book needs CNF. Here a long rule is joined two parts at a time (see `Trie`), each cell is closed under
 * unit and empty rules, and a word of a lattice may reach over several fenceposts.
 * A filtered chart has the same trees, but lacks constituents that the words before them rule out.
 */
export function ckyParse(
  words: Lattice,
  grammar: Grammar,
  goal: SymbolId,
  filtered: boolean,
  control: Control,
): Chart {
  const table = new ChartFiller(words, grammar, goal, filtered, control);
  for (let j = 1; j <= words.pieces.length; j++) {
    table.beginColumn(j);
    for (let i = j - 1; i >= 0; i--) {
      if (!table.beginCell(i)) continue;
      table.addWords(i, j);
      table.joinAtEverySplit(i, j);
      table.completeRules(i, j);
    }
  }
  return table.finish();
}
