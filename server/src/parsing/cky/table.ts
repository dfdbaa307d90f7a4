import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import { append } from '../../base/lists';
import { memoize } from '../../base/memoize';
import { bestEdges } from '../forest/best';
import { treeCounts } from '../forest/count';
import { EdgeList, type Forest, NO_NODE, type NodeId, reaching } from '../forest/forest';
import { inside, outside, sentenceLogProb } from '../forest/inside-outside';
import { LOG_ZERO, logAdd, logTimes } from '../forest/log-space';
import { orderOf } from '../forest/order';
import type { Chart } from './chart';
import type { CompiledGrammar, Item } from './compiled-grammar';

export interface TableCell {
  readonly start: number;
  readonly end: number;
  readonly entries: readonly TableEntry[];
}

export interface TableEntry {
  readonly symbol: string;
  /** Only for a helper: the two symbols that it stands for, of which the first may be a helper too. */
  readonly helperFor?: readonly [string, string];
  /** How many trees the symbol has over the cell's words: a decimal number, or "infinite". */
  readonly ways: string;
  /** Whether some tree of the whole sentence has it. */
  readonly used: boolean;
  /** Only if the grammar has weights. */
  readonly weights?: EntryWeights;
}

export interface EntryWeights {
  /** Natural logarithms. */
  readonly best: number;
  readonly inside: number;
  readonly outside: number;
  /** How often the sentence's trees have the entry, on average: its probability, unless a cycle repeats it. */
  readonly posterior: number;
}

/** The chart as the textbook draws it. A cell is plain data, and is made when asked for. */
export class Table {
  private readonly nodesByCell = new Map<number, NodeId[]>();
  private readonly whole: Forest;
  private readonly outsides: Map<NodeId, number>;

  /** The chart must be unfiltered. `words` is the text between each fencepost and the next. */
  constructor(
    readonly chart: Chart,
    readonly words: readonly string[],
    control: Control,
  ) {
    const shown = shownItems(chart.compiled);
    const nodes: NodeId[] = [];
    for (let node = 0; node < chart.size; node++) {
      if (chart.start(node) === chart.end(node)) continue;
      if (chart.kind(node) !== 'constituent' && !shown.has(chart.item(node))) continue;
      append(this.nodesByCell, this.keyOf(chart.start(node), chart.end(node)), node);
      nodes.push(node);
    }
    // The long work is done and cached here, where it can be cancelled.
    this.whole = reaching(chart, nodes);
    this.outsides = outsidesOfUsed(chart, control);
    treeCounts(this.whole, control);
    if (!chart.compiled.grammar.weighted) return;
    inside(this.whole, control);
    bestEdges(this.whole, control);
  }

  /** The author's symbols in the order of their first rules, then the helpers. */
  cell(start: number, end: number): TableEntry[] {
    return this.nodesIn(start, end).map((node) => this.entryOf(node));
  }

  /** The nodes of a cell's entries, in their order. */
  nodesIn(start: number, end: number): NodeId[] {
    const shown = shownItems(this.chart.compiled);
    const rankOf = (node: NodeId): number => shown.get(this.chart.item(node))?.rank ?? shown.size;
    const nodes = end <= this.words.length ? this.nodesByCell.get(this.keyOf(start, end)) : undefined;
    return (nodes ?? []).toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  /** The cells that cover some words and are not empty, by start and then end. */
  cells(): TableCell[] {
    return [...this.nodesByCell]
      .sort(([a], [b]) => a - b)
      .map(([, [node]]) => {
        const [start, end] = [this.chart.start(node), this.chart.end(node)];
        return { start, end, entries: this.cell(start, end) };
      });
  }

  nameOf(item: Item): string {
    const { compiled } = this.chart;
    return shownItems(compiled).get(item)?.name ?? compiled.grammar.symbols.name(item);
  }

  private keyOf(start: number, end: number): number {
    return start * (this.words.length + 1) + end;
  }

  private entryOf(node: NodeId): TableEntry {
    const { compiled } = this.chart;
    const { grammar, left, right } = compiled;
    const item = this.chart.item(node);
    return {
      symbol: this.nameOf(item),
      ...(left[item] !== NONE && { helperFor: [this.nameOf(left[item]), this.nameOf(right[item])] }),
      ways: String(treeCounts(this.whole)(node)),
      used: this.outsides.has(node),
      ...(grammar.weighted && { weights: this.weightsOf(node) }),
    };
  }

  private weightsOf(node: NodeId): EntryWeights {
    const total = sentenceLogProb(this.chart);
    const [within, around] = [inside(this.whole)[node], this.outsides.get(node) ?? LOG_ZERO];
    const posterior = Number.isFinite(total) ? Math.exp(logTimes(within, around) - total) : 0;
    return { best: bestEdges(this.whole).score(node), inside: within, outside: around, posterior };
  }
}

/**
 * The outside value of each node that some tree has. A prefix is a helper only where a longer right side goes
 * on from it, so its uses as a whole right side are left out.
 */
function outsidesOfUsed(chart: Chart, control: Control): Map<NodeId, number> {
  const { weighted } = chart.compiled.grammar;
  const [insides, outsides] = weighted ? [inside(chart, control), outside(chart, control)] : [];
  const values = new Map<NodeId, number>();
  const list = new EdgeList();
  for (const node of orderOf(chart, control).nodes) {
    control.check();
    if (chart.kind(node) !== 'prefix') values.set(node, outsides?.[node] ?? 0);
    const { length, left, right } = list.load(chart, node);
    for (let edge = 0; edge < length; edge++) {
      if (right[edge] === NO_NODE || chart.kind(left[edge]) !== 'prefix') continue;
      const share = insides && outsides ? logTimes(outsides[node], insides[right[edge]]) : 0;
      values.set(left[edge], logAdd(values.get(left[edge]) ?? LOG_ZERO, share));
    }
  }
  return values;
}

/** The left sides, then a helper for each beginning of a longer right side: X1, X2… as the rules need them. */
const shownItems = memoize((compiled: CompiledGrammar): Map<Item, { name: string; rank: number }> => {
  const { grammar, lhs, left, symbolCount, itemCount } = compiled;
  const { symbols } = grammar;
  const shown = new Map<Item, { name: string; rank: number }>();
  for (const symbol of lhs) {
    if (!shown.has(symbol)) shown.set(symbol, { name: symbols.name(symbol), rank: shown.size });
  }
  let helpers = 0;
  for (const item of left.subarray(symbolCount, itemCount)) {
    while (item >= symbolCount && !shown.has(item)) {
      const name = `X${++helpers}`;
      const isTaken = (symbols.findNonterminal(name) ?? symbols.findTerminal(name)) !== undefined;
      if (!isTaken) shown.set(item, { name, rank: shown.size });
    }
  }
  return shown;
});
