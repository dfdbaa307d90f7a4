import { memoize } from '../base/memoize';
import type { TextRange } from '../base/text';
import type { Formalism } from './formalism';
import type { SymbolId, SymbolTable } from './symbols';

/** One alternative. An empty right side derives the empty string. */
export interface Rule {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  /** The probability in force: as written, or its share of the rest. 1 in a grammar without weights. */
  readonly weight: number;
  /** The written alternative that this rule is, or that a rewrite made it from. */
  readonly range: TextRange;
  /** The rule for a message, if its symbols are not all there is to it. */
  readonly written?: string;
}

/** Never changed once made, so whatever is derived from it can be cached by identity. */
export interface Grammar {
  readonly symbols: SymbolTable;
  /** In the order written, each rule once. */
  readonly rules: readonly Rule[];
  /** NO_SYMBOL in a file with no rule. */
  readonly start: SymbolId;
  readonly weighted: boolean;
  /** Learnt from a treebank: unseen words parse by their class, and trees show the treebank's labels. */
  readonly induced?: boolean;
  /** Set if the grammar is more than context-free. `rules` is then only its backbone: see `requirePlain`. */
  readonly formalism?: Formalism;
}

/** For each symbol, the indices of the rules that rewrite it. */
export const rulesByLeftSide = memoize(({ symbols, rules }: Grammar): readonly (readonly number[])[] => {
  const counts = new Int32Array(symbols.size);
  for (const { lhs } of rules) counts[lhs]++;
  const index = listsOf(counts);
  for (let at = rules.length - 1; at >= 0; at--) index[rules[at].lhs][--counts[rules[at].lhs]] = at;
  return index;
});

/** For each symbol, the indices of the rules whose right side has it, once for each occurrence. */
export const rulesByRightSide = memoize(({ symbols, rules }: Grammar): readonly (readonly number[])[] => {
  const counts = new Int32Array(symbols.size);
  for (const { rhs } of rules) for (const symbol of rhs) counts[symbol]++;
  const index = listsOf(counts);
  for (let at = rules.length - 1; at >= 0; at--) {
    for (const symbol of rules[at].rhs) index[symbol][--counts[symbol]] = at;
  }
  return index;
});

/** Made at their final lengths: growing them by pushes takes several times the memory. */
function listsOf(lengths: Int32Array): number[][] {
  const lists: number[][] = [];
  for (const length of lengths) lists.push(new Array<number>(length));
  return lists;
}

/** Equal for two rules exactly when they have the same sides. */
export function ruleKey({ lhs, rhs }: Pick<Rule, 'lhs' | 'rhs'>): string {
  return `${lhs}>${rhs.join(' ')}`;
}
