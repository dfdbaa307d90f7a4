import { listOf } from '../../base/integer-lists';
import { append } from '../../base/lists';
import { isPartOfSpeech } from '../../grammar/parts-of-speech';
import type { SymbolId } from '../../grammar/symbols';
import { hasBit, leftCornersOf } from '../cky/left-corners';
import type { TerminalArc } from '../cky/terminal-arcs';
import { trieOf } from '../cky/trie';
import type { Lattice } from '../tokens/lattice';
import type { DottedRules } from './dotted-rules';

/** Given the words that can come next, gives the rules to predict for a symbol. See `EarleyOptions.blind`. */
export function predictions(
  { grammar, rules, phrasal, productive }: DottedRules,
  { arcs }: Lattice,
  blind: boolean,
): (next: readonly TerminalArc[]) => (symbol: SymbolId) => Iterable<number> {
  const trie = trieOf(grammar);
  // A category gives words to a symbol that may derive none by the rules.
  const hasCategories = arcs.some(({ category }) => category !== undefined);
  return (next) => {
    const lexical = new Map<SymbolId, number[]>();
    for (const { symbol, category } of next) {
      if (category === undefined)
        for (const rule of trie.branch(symbol).rules) append(lexical, rules.lhs[rule], rule);
    }
    if (blind)
      return (symbol) =>
        isPartOfSpeech(grammar, symbol) ? (lexical.get(symbol) ?? []) : listOf(rules.byLeftSide(), symbol);
    const possible = leftCornersOf(trie).begunBy(next);
    const canBegin = (rule: number): boolean => {
      for (let place = rules.rhs.first[rule]; place < rules.rhs.first[rule + 1]; place++) {
        if (hasBit(possible, rules.rhs.values[place])) return true;
        if (!trie.nullable?.[rules.rhs.values[place]]) return false;
      }
      return true;
    };
    return (symbol) => {
      if (!hasBit(possible, symbol) && !trie.nullable?.[symbol]) return [];
      const all = [...(lexical.get(symbol) ?? []), ...listOf(phrasal, symbol)];
      return all.filter((rule) => (hasCategories || productive[rule]) && canBegin(rule));
    };
  };
}
