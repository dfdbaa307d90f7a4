import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import type { Grammar } from '../../grammar/grammar';
import { NO_SYMBOL, type SymbolId } from '../../grammar/symbols';
import { NO_NODE, type NodeId } from '../forest/forest';
import type { Lattice } from '../tokens/lattice';
import { Chart } from './chart';
import { hasBit, type LeftCorners, leftCornersOf, type SymbolBits } from './left-corners';
import { checkTableBytes, Records } from './tables';
import { type TerminalArc, terminalArcs } from './terminal-arcs';
import { type Branch, type Fork, type Item, type Trie, trieOf } from './trie';

/** The node Left, which began at From, makes Prefix if a certain symbol comes next. */
const enum Wait {
  Next,
  Prefix,
  Left,
  From,
  Size,
}

/** A wait that the node Right has ended. Next links both kinds of record into lists. */
const enum Split {
  Next,
  Prefix,
  Left,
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
  private readonly waits = new Records(Wait.Size);
  private readonly splits = new Records(Split.Size);
  /** By fencepost and symbol: the list of waits. */
  private readonly waitsAt = [new Map<SymbolId, number>()];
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
    if (goal !== NO_SYMBOL) this.waitsAt[0].set(goal, NONE);
  }

  beginColumn(end: number): void {
    const { corners, chart, arriving } = this;
    // Columns tend to grow, so a chart that would not fit at the mean so far is refused before it is filled.
    if (end > COLUMNS_TO_JUDGE_BY) checkTableBytes((chart.bytes / end) * chart.length);
    const goals = this.waitsAt[end - 1];
    this.predicted.push(this.filtered ? corners.predict(goals, this.possible, end) : corners.everySymbol);
    this.possible = corners.begunBy(this.leaving[end]);
    this.waitsAt.push(new Map());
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
    for (let at = this.splitsFrom[start]; at !== NONE; at = data[at + Split.Next]) {
      chart.addSplit(data[at + Split.Prefix], start, end, data[at + Split.Left], data[at + Split.Right]);
    }
    this.splitsFrom[start] = NONE;
  }

  /** Works on each node of the cell in turn, those that it adds included. */
  completeRules(start: number, end: number): void {
    const { chart, trie } = this;
    const { lhs } = trie.rules;
    const { nullable, symbolCount } = trie;
    const predicted = this.predicted[start];
    const waiting = this.waitsAt[start];
    const isLast = end === chart.length;
    for (let node = chart.firstOfCell; node < chart.size; node++) {
      const item = chart.item(node);
      if (item === NONE || (nullable && chart.start(node) === chart.end(node))) continue;
      const fork = trie.fork(item);
      const { completions } = fork;
      for (let at = 0, count = completions.length; at < count; at++) {
        const symbol = lhs[completions[at]];
        if ((predicted[symbol >> 5] & (1 << symbol)) === 0) continue;
        chart.addEdge(chart.nodeFor(symbol, start, end), node, completions[at]);
      }
      if (nullable) this.joinWithEmpty(node, item, start, end);
      if (fork.next && !isLast) this.beginWaits(node, fork, start, end);
      const firstWait = item < symbolCount ? waiting.get(item) : undefined;
      if (firstWait !== undefined) this.endWaits(node, firstWait);
    }
    chart.endCell(start, end);
  }

  finish(): Chart {
    const { chart, goal } = this;
    if (goal !== NO_SYMBOL && chart.length > 0) chart.root = chart.find(goal, 0, chart.length);
    else if (this.trie.nullable?.[goal]) chart.root = chart.emptyNode(goal, 0);
    this.waits.shrink(0);
    this.splits.shrink(0);
    chart.finish();
    return chart;
  }

  private joinWithEmpty(node: NodeId, item: Item, start: number, end: number): void {
    const { chart, trie } = this;
    for (const prefix of trie.fork(item).extensions) {
      if (!trie.nullable![prefix.right] || !this.isPredicted(prefix, start)) continue;
      chart.addEdge(chart.nodeFor(prefix.item, start, end), node, chart.emptyNode(prefix.right, end));
    }
    for (const prefix of trie.afterEmpty.get(item) ?? []) {
      if (!this.isPredicted(prefix, start)) continue;
      chart.addEdge(chart.nodeFor(prefix.item, start, end), chart.emptyNode(prefix.left, start), node);
    }
  }

  private beginWaits(node: NodeId, { extensions, next }: Fork, start: number, end: number): void {
    const { possible } = this;
    const words = this.leaving[end];
    for (let at = 0, count = extensions.length; at < count; at++) {
      const { right } = extensions[at];
      if ((possible[right >> 5] & (1 << right)) !== 0) this.addWait(node, extensions[at], start, end);
    }
    for (let at = 0; at < words.length && next!.size > extensions.length; at++) {
      const prefix = next!.get(words[at].symbol);
      if (prefix) this.addWait(node, prefix, start, end);
    }
  }

  private addWait(node: NodeId, prefix: Branch, start: number, end: number): void {
    if (!this.isPredicted(prefix, start)) return;
    const lists = this.waitsAt[end];
    const at = this.waits.add();
    const { data } = this.waits;
    data[at + Wait.Next] = lists.get(prefix.right) ?? NONE;
    data[at + Wait.Prefix] = prefix.item;
    data[at + Wait.Left] = node;
    data[at + Wait.From] = start;
    lists.set(prefix.right, at);
  }

  private endWaits(node: NodeId, firstWait: number): void {
    const { splits, splitsFrom } = this;
    const waits = this.waits.data;
    for (let wait = firstWait; wait !== NONE; wait = waits[wait + Wait.Next]) {
      const from = waits[wait + Wait.From];
      const at = splits.add();
      const { data } = splits;
      data[at + Split.Next] = splitsFrom[from];
      data[at + Split.Prefix] = waits[wait + Wait.Prefix];
      data[at + Split.Left] = waits[wait + Wait.Left];
      data[at + Split.Right] = node;
      splitsFrom[from] = at;
    }
  }

  /** Whether some rule that begins with the prefix is worth beginning at the fencepost. */
  private isPredicted({ rules }: Branch, post: number): boolean {
    const { lhs } = this.trie.rules;
    const predicted = this.predicted[post];
    for (let at = 0; at < rules.length; at++) if (hasBit(predicted, lhs[rules[at]])) return true;
    return false;
  }
}
