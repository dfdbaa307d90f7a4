import { memoize } from '../../base/memoize';
import type { SymbolId } from '../../grammar/symbols';
import type { TerminalArc } from './terminal-arcs';
import type { Trie } from './trie';

const CACHE_BYTES = 32_000_000;

/** A bit for each symbol. */
export type SymbolBits = Int32Array;

export function hasBit(bits: SymbolBits, symbol: SymbolId): boolean {
  return (bits[symbol >> 5] & (1 << symbol)) !== 0;
}

interface Vertex {
  readonly symbol: SymbolId;
  /** Listed when a word is first found to begin the symbol. */
  parents: Vertex[] | undefined;
  /** Only those whose parents are listed, and no terminals, of which a word class may have very many. */
  readonly corners: Vertex[];
}

export const leftCornersOf = memoize((trie: Trie) => new LeftCorners(trie));

/**
 * B is a left corner of A if a rule of A begins with B, after any symbols that can be empty. The relation gives
 * the two filters of Moore (2000), neither of which loses a tree: a constituent is worth waiting for only if it
 * can begin with the next word, and worth building only if it can begin something that is waited for.
 */
export class LeftCorners {
  readonly everySymbol: SymbolBits;
  private readonly vertices = new Map<SymbolId, Vertex>();
  private readonly begunByWord = new Map<SymbolId, SymbolBits>();

  constructor(private readonly trie: Trie) {
    this.everySymbol = new Int32Array((trie.symbolCount + 31) >> 5).fill(-1);
  }

  /** The symbols that can begin with one of the words. */
  begunBy(words: readonly TerminalArc[]): SymbolBits {
    let begun = words.length === 1 ? this.begunByWord.get(words[0].symbol) : undefined;
    if (begun) return begun;
    begun = this.close(
      words.map(({ symbol }) => symbol),
      true,
      this.everySymbol,
    );
    if (this.begunByWord.size * begun.byteLength > CACHE_BYTES) this.begunByWord.clear();
    if (words.length === 1) this.begunByWord.set(words[0].symbol, begun);
    return begun;
  }

  /** The goals, and those of `possible` that can begin one. */
  predict(goals: readonly SymbolId[], possible: SymbolBits): SymbolBits {
    return this.close(goals, false, possible);
  }

  private close(seeds: readonly SymbolId[], upwards: boolean, within: SymbolBits): SymbolBits {
    const bits = new Int32Array(within.length);
    const stack: Vertex[] = [];
    for (let at = 0; at < seeds.length; at++) {
      bits[seeds[at] >> 5] |= 1 << seeds[at];
      stack.push(this.vertexOf(seeds[at]));
    }
    for (let vertex = stack.pop(); vertex; vertex = stack.pop()) {
      const neighbours = upwards ? (vertex.parents ?? this.listParents(vertex)) : vertex.corners;
      for (let at = 0, count = neighbours.length; at < count; at++) {
        const { symbol } = neighbours[at];
        const word = symbol >> 5;
        if ((within[word] & (1 << symbol)) === 0 || (bits[word] & (1 << symbol)) !== 0) continue;
        bits[word] |= 1 << symbol;
        stack.push(neighbours[at]);
      }
    }
    return bits;
  }

  private vertexOf(symbol: SymbolId): Vertex {
    let vertex = this.vertices.get(symbol);
    if (!vertex) this.vertices.set(symbol, (vertex = { symbol, parents: undefined, corners: [] }));
    return vertex;
  }

  private listParents(corner: Vertex): Vertex[] {
    const { trie } = this;
    const { lhs } = trie.rules;
    const isTerminal = trie.grammar.symbols.isTerminal(corner.symbol);
    const later = trie.afterEmpty.get(corner.symbol)?.flatMap((prefix) => prefix.rules);
    const own = trie.branch(corner.symbol).rules;
    const rules = later ? own.concat(later) : own;
    const parents: Vertex[] = [];
    for (let at = 0; at < rules.length; at++) {
      // A symbol's rules mostly stand together, and a parent that is listed twice does no harm.
      if (at > 0 && lhs[rules[at]] === lhs[rules[at - 1]]) continue;
      const parent = this.vertexOf(lhs[rules[at]]);
      parents.push(parent);
      if (!isTerminal) parent.corners.push(corner);
    }
    return (corner.parents = parents);
  }
}
