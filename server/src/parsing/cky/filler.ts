import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import type { Grammar } from '../../grammar/grammar';
import { NO_SYMBOL, type SymbolId } from '../../grammar/symbols';
import type { NodeId } from '../forest/forest';
import type { Lattice } from '../tokens/lattice';
import { Chart } from './chart';
import { hasBit, type LeftCorners, leftCornersOf, type SymbolBits } from './left-corners';
import { checkTableBytes, Records } from './tables';
import { type TerminalArc, terminalArcs } from './terminal-arcs';
import { Completion, Extension, Fork, type Item, type Trie, trieOf } from './trie';
import { Wait, Waits } from './waits';

/** The node Right has ended the waits from FirstWait on that have one start. Next links these into lists. */
const enum Split {
  Next,
  FirstWait,
  Right,
  Size,
}

const CELLS_BETWEEN_CHECKS = 16;
const COLUMNS_TO_JUDGE_BY = 20;

/**
 * The steps of `ckyParse`. No split is tried in vain: each node is listed under the symbols that it waits for, and
 * each new constituent takes up the list for its symbol. So the work follows the chart's size, not the grammar's.
 */
export class ChartFiller {
  private readonly trie: Trie;
  private readonly corners: LeftCorners;
  private readonly chart: Chart;
  private readonly leaving: TerminalArc[][];
  private readonly arriving: TerminalArc[][];
  private readonly waits: Waits;
  private readonly splits = new Records(Split.Size);
  /** By start: the list of the splits found so far in this column. */
  private readonly splitsFrom: number[] = [];
  /** By fencepost: the symbols worth beginning there. */
  private readonly predicted: SymbolBits[] = [];
  /** The symbols that can begin with the word after this column. */
  private possible: SymbolBits;
  private earliestWord = 0;
  private cells = 0;

  constructor(
    lattice: Lattice,
    grammar: Grammar,
    private readonly goal: SymbolId,
    private readonly filtered: boolean,
    private readonly control: Control,
  ) {
    const { leaving, arriving } = terminalArcs(lattice, grammar.symbols);
    this.leaving = leaving;
    this.arriving = arriving;
    this.trie = trieOf(grammar);
    this.corners = leftCornersOf(this.trie);
    this.chart = new Chart(this.trie, lattice.pieces.length);
    this.possible = this.corners.begunBy(leaving[0]);
    this.waits = new Waits(this.trie.symbolCount);
  }

  beginColumn(end: number): void {
    const { corners, chart, arriving } = this;
    // Columns tend to grow, so a chart that would not fit at the mean so far is refused before it is filled.
    if (end > COLUMNS_TO_JUDGE_BY) checkTableBytes((chart.bytes / end) * chart.length);
    const goals = this.waits.closeFencepost();
    if (end === 1 && this.goal !== NO_SYMBOL) goals.push(this.goal);
    this.predicted.push(this.filtered ? corners.predict(goals, this.possible, end) : corners.everySymbol);
    this.possible = corners.begunBy(this.leaving[end]);
    this.splitsFrom.push(NONE);
    this.splits.length = 0;
    this.earliestWord = end;
    for (let at = 0; at < arriving[end].length; at++) {
      this.earliestWord = Math.min(this.earliestWord, arriving[end][at].from);
    }
    chart.beginColumn();
  }

  /** False if the cell is sure to stay empty. */
  beginCell(start: number): boolean {
    if (start < this.earliestWord && this.splitsFrom[start] === NONE) return false;
    if (this.cells++ % CELLS_BETWEEN_CHECKS === 0) this.control.check();
    this.chart.beginCell();
    return true;
  }

  addWords(start: number, end: number): void {
    if (start < this.earliestWord) return;
    const words = this.arriving[end];
    for (let at = 0; at < words.length; at++) if (words[at].from === start) this.chart.addWord(words[at]);
  }

  joinAtEverySplit(start: number, end: number): void {
    const { chart } = this;
    const { data } = this.splits;
    const waits = this.waits.listed.data;
    for (let at = this.splitsFrom[start]; at !== NONE; at = data[at + Split.Next]) {
      const right = data[at + Split.Right];
      for (let wait = data[at + Split.FirstWait]; waits[wait + Wait.From] === start; wait += Wait.Size) {
        chart.addSplit(waits[wait + Wait.Prefix], start, end, waits[wait + Wait.Left], right);
      }
    }
    this.splitsFrom[start] = NONE;
  }

  /** Works on each node of the cell in turn, those that it adds included. */
  completeRules(start: number, end: number): void {
    const { chart, trie } = this;
    const { lists, nullable, symbolCount } = trie;
    const predicted = this.predicted[start];
    const waiting = this.waits.firstAt[start];
    const isLast = end === chart.length;
    for (let node = chart.firstOfCell; node < chart.size; node++) {
      const item = chart.item(node);
      if (item === NONE || (nullable && chart.start(node) === chart.end(node))) continue;
      const fork = trie.fork(item);
      const stop = lists[fork + Fork.CompletionsEnd];
      for (let at = fork + Fork.Size; at < stop; at += Completion.Size) {
        const lhs = lists[at + Completion.Lhs];
        if (hasBit(predicted, lhs))
          chart.addEdge(chart.nodeFor(lhs, start, end), node, lists[at + Completion.Rule]);
      }
      if (nullable) this.joinWithEmpty(node, item, start, end);
      if (!isLast) this.beginWaits(node, item, start, end);
      const firstWait = item < symbolCount ? waiting.get(item) : undefined;
      if (firstWait !== undefined) this.endWaits(node, firstWait);
    }
    chart.endCell(start, end);
  }

  finish(): Chart {
    const { chart, goal } = this;
    if (goal !== NO_SYMBOL && chart.length > 0) chart.root = chart.find(goal, 0, chart.length);
    else if (this.trie.nullable?.[goal]) chart.root = chart.emptyNode(goal, 0);
    this.waits.release();
    this.splits.shrink(0);
    chart.finish();
    return chart;
  }

  private joinWithEmpty(node: NodeId, item: Item, start: number, end: number): void {
    const { chart, trie } = this;
    const { lists } = trie;
    const fork = trie.fork(item);
    for (
      let at = lists[fork + Fork.CompletionsEnd];
      at < lists[fork + Fork.ExtensionsEnd];
      at += Extension.Size
    ) {
      const right = lists[at + Extension.Right];
      if (!trie.nullable![right] || !this.isPredicted(lists[at + Extension.Parents], start)) continue;
      chart.addEdge(
        chart.nodeFor(lists[at + Extension.Prefix], start, end),
        node,
        chart.emptyNode(right, end),
      );
    }
    for (const prefix of trie.afterEmpty.get(item) ?? []) {
      if (!this.isPredicted(trie.parentsOf(prefix.item), start)) continue;
      chart.addEdge(chart.nodeFor(prefix.item, start, end), chart.emptyNode(prefix.left, start), node);
    }
  }

  private beginWaits(node: NodeId, item: Item, start: number, end: number): void {
    const { possible, trie, waits } = this;
    const { lists } = trie;
    const fork = trie.fork(item);
    const stop = lists[fork + Fork.ExtensionsEnd];
    for (let at = lists[fork + Fork.CompletionsEnd]; at < stop; at += Extension.Size) {
      const right = lists[at + Extension.Right];
      if (hasBit(possible, right) && this.isPredicted(lists[at + Extension.Parents], start))
        waits.add(right, lists[at + Extension.Prefix], node, start);
    }
    if (lists[fork + Fork.TakesWords] === 0) return;
    for (const { symbol, category } of this.leaving[end]) {
      const prefix = category === undefined ? trie.extend(item, symbol) : NONE;
      if (prefix !== NONE && this.isPredicted(trie.parentsOf(prefix), start))
        waits.add(symbol, prefix, node, start);
    }
  }

  private endWaits(node: NodeId, firstWait: number): void {
    const { splits, splitsFrom } = this;
    const waits = this.waits.listed.data;
    for (let wait = firstWait, from = NONE; waits[wait + Wait.From] !== NONE; wait += Wait.Size) {
      if (waits[wait + Wait.From] === from) continue;
      from = waits[wait + Wait.From];
      const at = splits.add();
      const { data } = splits;
      data[at + Split.Next] = splitsFrom[from];
      data[at + Split.FirstWait] = wait;
      data[at + Split.Right] = node;
      splitsFrom[from] = at;
    }
  }

  /** Whether one of a prefix's parents is worth beginning at the fencepost. */
  private isPredicted(parents: number, post: number): boolean {
    const { lists } = this.trie;
    const predicted = this.predicted[post];
    for (let at = parents; lists[at] !== NONE; at++) if (hasBit(predicted, lists[at])) return true;
    return false;
  }
}
