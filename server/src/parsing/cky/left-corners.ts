import { type Lists, listsByKey, NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import type { SymbolId } from '../../grammar/symbols';
import type { CompiledGrammar } from './compiled-grammar';

const CACHE_BYTES = 32_000_000;

/** A bit for each symbol. */
export type SymbolBits = Int32Array;

export function hasBit(bits: SymbolBits, symbol: SymbolId): boolean {
  return (bits[symbol >> 5] & (1 << symbol)) !== 0;
}

function setBit(bits: SymbolBits, symbol: SymbolId): void {
  bits[symbol >> 5] |= 1 << symbol;
}

/**
 * B is a left corner of A if a rule of A begins with B, after any symbols that can be empty. The relation gives
 * the two filters of Moore (2000), neither of which loses a tree: a constituent is worth waiting for only if it
 * can begin with the next word, and worth building only if it can begin something that is waited for.
 */
export class LeftCorners {
  private readonly parents: Lists;
  /** Without the terminals, of which a word class may have very many. */
  private readonly corners: Lists;
  private readonly width: number;
  private readonly begunByWord = new Map<SymbolId, SymbolBits>();

  constructor({ grammar, nullable, symbolCount }: CompiledGrammar) {
    const seen = new PairMap(grammar.rules.length);
    const parents: SymbolId[] = [];
    const corners: SymbolId[] = [];
    for (const { lhs, rhs } of grammar.rules) {
      for (const corner of rhs) {
        if (seen.get(lhs, corner) === NONE) {
          seen.add(lhs, corner, 0);
          parents.push(lhs);
          corners.push(corner);
        }
        if (!nullable[corner]) break;
      }
    }
    const ofNonterminals = parents.map((lhs, at) => (grammar.symbols.isTerminal(corners[at]) ? NONE : lhs));
    this.parents = listsByKey(symbolCount, corners, parents);
    this.corners = listsByKey(symbolCount, ofNonterminals, corners);
    this.width = (symbolCount + 31) >> 5;
  }

  /** The symbols that can begin with one of the terminals. */
  begunBy(terminals: readonly SymbolId[]): SymbolBits {
    if (terminals.length !== 1) return this.close(terminals, this.parents);
    let begun = this.begunByWord.get(terminals[0]);
    if (!begun) {
      if (this.begunByWord.size * this.width * 4 > CACHE_BYTES) this.begunByWord.clear();
      begun = this.close(terminals, this.parents);
      this.begunByWord.set(terminals[0], begun);
    }
    return begun;
  }

  /** The goals, and those of `possible` that can begin one. */
  predict(goals: readonly SymbolId[], possible: SymbolBits): SymbolBits {
    return this.close(goals, this.corners, possible);
  }

  private close(seeds: readonly SymbolId[], { first, values }: Lists, within?: SymbolBits): SymbolBits {
    const bits = new Int32Array(this.width);
    const stack = seeds.slice();
    for (const seed of seeds) setBit(bits, seed);
    while (stack.length > 0) {
      const symbol = stack.pop()!;
      for (let at = first[symbol], end = first[symbol + 1]; at < end; at++) {
        const next = values[at];
        if ((within && !hasBit(within, next)) || hasBit(bits, next)) continue;
        setBit(bits, next);
        stack.push(next);
      }
    }
    return bits;
  }
}
