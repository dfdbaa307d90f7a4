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
  private readonly begunByWords = new Map<SymbolId | string, SymbolBits>();
  private readonly predictedIn: (SymbolBits | undefined)[] = [];

  constructor(private readonly trie: Trie) {
    this.everySymbol = new Int32Array((trie.symbolCount + 31) >> 5).fill(-1);
  }

  /** The symbols that can begin with one of the words. */
  begunBy(words: readonly TerminalArc[]): SymbolBits {
    const key = words.length === 1 ? words[0].symbol : words.map(({ symbol }) => symbol).join();
    let begun = this.begunByWords.get(key);
    if (begun) return begun;
    if (this.begunByWords.size * this.everySymbol.byteLength > CACHE_BYTES) this.begunByWords.clear();
    this.begunByWords.set(key, (begun = new Int32Array(this.everySymbol.length)));
    const due: Vertex[] = [];
    for (const { symbol } of words) addNew([this.vertexOf(symbol)], this.everySymbol, begun, due);
    while (due.length > 0) {
      const vertex = due.pop()!;
      addNew(vertex.parents ?? this.listParents(vertex), this.everySymbol, begun, due);
    }
    return begun;
  }

  /** The goals, and those of `possible` that can begin one. The next call for the same column overwrites them. */
  predict(goals: ReadonlyMap<SymbolId, unknown>, possible: SymbolBits, column: number): SymbolBits {
    const predicted = (this.predictedIn[column] ??= new Int32Array(possible.length)).fill(0);
    const due: Vertex[] = [];
    const vertices: Vertex[] = [];
    goals.forEach((_, goal) => vertices.push(this.vertexOf(goal)));
    addNew(vertices, possible, predicted, due);
    while (due.length > 0) addNew(due.pop()!.corners, possible, predicted, due);
    return predicted;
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

/** Adds to `bits`, and to those due to be followed, each of the vertices that is `within` and is new. */
function addNew(vertices: readonly Vertex[], within: SymbolBits, bits: SymbolBits, due: Vertex[]): void {
  for (let at = 0, count = vertices.length; at < count; at++) {
    const { symbol } = vertices[at];
    if ((within[symbol >> 5] & ~bits[symbol >> 5] & (1 << symbol)) === 0) continue;
    bits[symbol >> 5] |= 1 << symbol;
    due.push(vertices[at]);
  }
}
