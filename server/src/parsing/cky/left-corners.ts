import { NONE } from '../../base/integer-lists';
import { memoize } from '../../base/memoize';
import type { SymbolId } from '../../grammar/symbols';
import type { TerminalArc } from './terminal-arcs';
import type { Item, Trie } from './trie';

const CACHE_BYTES = 32_000_000;

/** A bit for each symbol. */
export type SymbolBits = Int32Array;

export function hasBit(bits: SymbolBits, symbol: SymbolId): boolean {
  return (bits[symbol >> 5] & (1 << symbol)) !== 0;
}

export const leftCornersOf = memoize((trie: Trie) => new LeftCorners(trie));

/**
 * B is a left corner of A if a rule of A begins with B, after any symbols that can be empty. The relation gives
 * the two filters of Moore (2000), neither of which loses a tree: a constituent is worth waiting for only if it
 * can begin with the next word, and worth building only if it can begin something that is waited for.
 */
export class LeftCorners {
  readonly everySymbol: SymbolBits;
  /** By symbol: those of its left corners that some word has been found to begin. Words are left out, as too many. */
  private readonly corners: (SymbolId[] | undefined)[];
  /** The symbols that are listed as corners. */
  private readonly listed: SymbolBits;
  private readonly begunByWords = new Map<SymbolId | string, SymbolBits>();
  private readonly predictedIn: (SymbolBits | undefined)[] = [];

  constructor(private readonly trie: Trie) {
    this.everySymbol = new Int32Array((trie.symbolCount + 31) >> 5).fill(-1);
    this.listed = new Int32Array(this.everySymbol.length);
    this.corners = new Array<SymbolId[] | undefined>(trie.symbolCount);
  }

  /** The symbols that can begin with one of the words. */
  begunBy(words: readonly TerminalArc[]): SymbolBits {
    const key = words.length > 1 ? words.map(({ symbol }) => symbol).join() : (words.at(0)?.symbol ?? NONE);
    let begun = this.begunByWords.get(key);
    if (begun) return begun;
    if (this.begunByWords.size * this.everySymbol.byteLength > CACHE_BYTES) this.begunByWords.clear();
    this.begunByWords.set(key, (begun = new Int32Array(this.everySymbol.length)));
    const { trie } = this;
    const due: SymbolId[] = [];
    for (const { symbol } of words) if (addBit(begun, symbol)) due.push(symbol);
    while (due.length > 0) {
      const corner = due.pop()!;
      const toList = addBit(this.listed, corner) && !trie.grammar.symbols.isTerminal(corner) ? corner : NONE;
      this.climb(corner, toList, begun, due);
      if (trie.nullable)
        for (const { item } of trie.afterEmpty.get(corner) ?? []) this.climb(item, toList, begun, due);
    }
    return begun;
  }

  /** Those of `possible` that are goals or can begin one. The next call for the same column overwrites them. */
  predict(goals: readonly SymbolId[], possible: SymbolBits, column: number): SymbolBits {
    const predicted = (this.predictedIn[column] ??= new Int32Array(possible.length)).fill(0);
    const due = [goals];
    while (due.length > 0) {
      const symbols = due.pop()!;
      for (let at = 0; at < symbols.length; at++) {
        const symbol = symbols[at];
        if (!hasBit(possible, symbol) || !addBit(predicted, symbol)) continue;
        const corners = this.corners[symbol];
        if (corners) due.push(corners);
      }
    }
    return predicted;
  }

  /** Adds the item's parents to those begun, and lists the corner under each, if one is given. */
  private climb(item: Item, corner: SymbolId, begun: SymbolBits, due: SymbolId[]): void {
    const { lists } = this.trie;
    for (let at = this.trie.parentsOf(item); lists[at] !== NONE; at++) {
      if (corner !== NONE) (this.corners[lists[at]] ??= []).push(corner);
      if (addBit(begun, lists[at])) due.push(lists[at]);
    }
  }
}

/** Returns whether the symbol is new. */
function addBit(bits: SymbolBits, symbol: SymbolId): boolean {
  if (hasBit(bits, symbol)) return false;
  bits[symbol >> 5] |= 1 << symbol;
  return true;
}
