import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import { append } from '../../base/lists';
import type { SymbolId } from '../../grammar/symbols';
import type { Chart } from '../../parsing/cky/chart';
import { terminalArcs } from '../../parsing/cky/terminal-arcs';
import type { Item } from '../../parsing/cky/trie';
import type { Lattice } from '../../parsing/tokens/lattice';

const NOWHERE: readonly number[] = [];

/** What the grammar builds over each span of a sentence, words included. */
export class SubstringTable {
  readonly length: number;
  /** By fencepost: the symbols that begin there and cover some words, each with its ends. */
  readonly leaving: Map<SymbolId, readonly number[]>[];
  private readonly endsFrom: Map<Item, number[]>[];
  private readonly startsTo: Map<Item, number[]>[];

  /** The chart must be unfiltered. */
  constructor(
    private readonly chart: Chart,
    lattice: Lattice,
  ) {
    const { pieces } = lattice;
    const { grammar, symbolCount } = chart.trie;
    const posts = { length: pieces.length + 1 };
    this.length = pieces.length;
    this.endsFrom = Array.from(posts, () => new Map<Item, number[]>());
    this.startsTo = Array.from(posts, () => new Map<Item, number[]>());
    const add = (item: Item, start: number, end: number): void => {
      if (start === end || this.has(item, start, end)) return;
      append(this.endsFrom[start], item, end);
      append(this.startsTo[end], item, start);
    };
    for (const { symbol, from, to } of terminalArcs(lattice, grammar.symbols).leaving.flat())
      add(symbol, from, to);
    for (let node = 0; node < chart.size; node++) {
      if (chart.kind(node) !== 'word') add(chart.item(node), chart.start(node), chart.end(node));
    }
    this.leaving = this.endsFrom.map((ends) => new Map([...ends].filter(([item]) => item < symbolCount)));
  }

  has(item: Item, start: number, end: number): boolean {
    return this.endsFrom[start].get(item)?.includes(end) ?? false;
  }

  /**
   * The gaps: each symbol and span that would complete a tree of the sentence if only it were found. They are
   * the outside pass of the chart, run from a top that is not there (after Mellish, 1989):
   *
   *     gap(S, 0, n)
   *     gap(A, i, j)    and  A → α             give  gap(α, i, j)
   *     gap(α X, i, j)  and  α found on [i,k]  give  gap(X, k, j)
   *     gap(α X, i, j)  and  X found on [k,j]  give  gap(α, i, k)
   */
  gaps(control: Control): Gap[] {
    const { trie } = this.chart;
    const { grammar, rules, symbolCount, nullable } = trie;
    const posts = this.length + 1;
    const seen = Array.from({ length: posts }, () => new Set<number>());
    const due: number[] = [];
    const gaps: Gap[] = [];
    const want = (item: Item, start: number, end: number): void => {
      if (item === NONE || seen[start].has(item * posts + end)) return;
      seen[start].add(item * posts + end);
      due.push(item, start, end);
    };
    const split = (prefix: Item, start: number, end: number): void => {
      const { left, right, followsEmpty } = trie.branch(prefix);
      for (const post of this.endsFrom[start].get(left) ?? NOWHERE) if (post <= end) want(right, post, end);
      for (const post of this.startsTo[end].get(right) ?? NOWHERE) if (post >= start) want(left, start, post);
      if (followsEmpty) want(right, start, end);
      if (nullable?.[right]) want(left, start, end);
    };
    want(grammar.start, 0, this.length);
    for (let step = 0; due.length > 0; step++) {
      if (step % 1024 === 0) control.check();
      const [end, start, item] = [due.pop()!, due.pop()!, due.pop()!];
      if (item >= symbolCount) split(item, start, end);
      else {
        gaps.push({ symbol: item, start, end });
        for (const rule of rules.rulesOf(item)) {
          const body = trie.itemOf(rule);
          if (body >= symbolCount) split(body, start, end);
          else want(body, start, end);
        }
      }
    }
    return gaps;
  }
}

export interface Gap {
  readonly symbol: SymbolId;
  readonly start: number;
  readonly end: number;
}
