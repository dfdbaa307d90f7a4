import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import { NO_SYMBOL, type SymbolId } from '../../grammar/symbols';
import { NO_NODE, NO_RULE, type NodeId } from '../forest/forest';
import type { Lattice } from '../tokens/lattice';
import { Chart } from './chart';
import type { CompiledGrammar, Item } from './compiled-grammar';
import { hasBit, LeftCorners, type SymbolBits } from './left-corners';
import { checkTableBytes, Records } from './tables';
import { type TerminalArc, terminalArcs } from './terminal-arcs';

// A wait: the node LEFT, which began at FROM, makes PREFIX if a certain symbol comes next.
const NEXT = 0;
const LEFT = 1;
const FROM = 2;
const PREFIX = 3;
const WAIT = 4;

// A split: the node RIGHT has ended a wait. NEXT links both kinds of record into lists.
const ENDED = 1;
const RIGHT = 2;
const SPLIT = 3;

const CELLS_BETWEEN_CHECKS = 16;
const COLUMNS_TO_JUDGE_BY = 20;

/**
 * CKY in the textbook's order: column by column, each from the shortest span to the longest.
 *
 *     prefix over [i, j]   if left[prefix] is over [i, k] and right[prefix] over [k, j]
 *     lhs[rule] over [i, j]   if body[rule] is over [i, j]
 *
 * No split is tried in vain: a finished column lists its nodes under the symbols that they wait for, and each new
 * constituent takes up the list for its symbol. So the work follows the chart's size and not the grammar's.
 */
export class Cky {
  private readonly corners: LeftCorners;
  // Tables as large as the grammar are made once, and left clean after each sentence.
  private readonly latestNode: Int32Array;
  private readonly latestWait: Int32Array;
  private readonly waits = new Records(WAIT);
  private readonly splits = new Records(SPLIT);

  private chart!: Chart;
  private waitsAt!: PairMap;
  /** For each start, the splits found so far in this column. */
  private splitsFrom: number[] = [];
  /** For each fencepost, the symbols worth beginning there. Empty if the chart is not filtered. */
  private predicted: SymbolBits[] = [];

  constructor(private readonly compiled: CompiledGrammar) {
    this.corners = new LeftCorners(compiled);
    this.latestNode = new Int32Array(compiled.itemCount).fill(NO_NODE);
    this.latestWait = new Int32Array(compiled.symbolCount).fill(NONE);
  }

  /** A filtered chart has the same trees, but lacks constituents that the words before them rule out. */
  parse(lattice: Lattice, goal: SymbolId, filtered: boolean, control: Control): Chart {
    const chart = (this.chart = new Chart(this.compiled));
    const last = lattice.pieces.length;
    this.waitsAt = new PairMap();
    this.waits.length = 0;
    this.splitsFrom = new Array<number>(last).fill(NONE);
    this.predicted = [];
    try {
      this.fillColumns(lattice, goal, filtered, control);
      if (goal !== NO_SYMBOL) chart.root = this.rootOf(goal, last);
    } catch (error) {
      this.latestWait.fill(NONE);
      throw error;
    } finally {
      for (let node = 0; node < chart.size; node++) {
        if (chart.item(node) !== NONE) this.latestNode[chart.item(node)] = NO_NODE;
      }
    }
    if (chart.root !== NO_NODE || !filtered) chart.link(last, this.latestNode);
    return chart;
  }

  private rootOf(goal: SymbolId, last: number): NodeId {
    if (last > 0) return this.find(goal, 0, last);
    return this.compiled.nullable[goal] ? this.chart.emptyNode(goal, 0) : NO_NODE;
  }

  private fillColumns(lattice: Lattice, goal: SymbolId, filtered: boolean, control: Control): void {
    const { leaving, arriving } = terminalArcs(lattice, this.compiled.grammar.symbols);
    const last = lattice.pieces.length;
    let firstOfColumn = 0;
    let cells = 0;
    for (let end = 1; end <= last; end++) {
      const terminals = leaving[end - 1].map((arc) => arc.symbol);
      const possible = this.corners.begunBy(terminals);
      const goals = this.listWaits(firstOfColumn, end - 1, terminals, possible);
      if (end === 1 && goal !== NO_SYMBOL) goals.push(goal);
      if (filtered) this.predicted.push(this.corners.predict(goals, possible));

      // Columns tend to grow, so a chart that would not fit at the mean so far is refused before it is filled.
      if (end > COLUMNS_TO_JUDGE_BY) checkTableBytes((this.chart.bytes / end) * last);
      firstOfColumn = this.chart.size;
      this.splits.length = 0;
      const earliestWord = arriving[end].reduce((least, arc) => Math.min(least, arc.from), end);
      for (let start = end - 1; start >= 0; start--) {
        if (start < earliestWord && this.splitsFrom[start] === NONE) continue;
        if (cells++ % CELLS_BETWEEN_CHECKS === 0) control.check();
        this.fillCell(start, end, arriving[end]);
      }
    }
  }

  /** Lists the nodes of a finished column under the symbols that could come next, and returns those symbols. */
  private listWaits(
    firstNode: NodeId,
    post: number,
    terminals: SymbolId[],
    possible: SymbolBits,
  ): SymbolId[] {
    const { chart, latestWait } = this;
    const { right, prefixes } = this.compiled;
    const { first, values } = this.compiled.extensions;
    const awaited: SymbolId[] = [];
    for (let node = firstNode; node < chart.size; node++) {
      const item = chart.item(node);
      if (item === NONE || chart.start(node) === chart.end(node)) continue;
      for (let at = first[item], end = first[item + 1]; at < end; at++) {
        if (hasBit(possible, right[values[at]])) this.addWait(node, values[at], awaited);
      }
      for (let at = 0; at < terminals.length; at++) {
        const prefix = prefixes.get(item, terminals[at]);
        if (prefix !== NONE) this.addWait(node, prefix, awaited);
      }
    }
    for (const symbol of awaited) {
      this.waitsAt.add(post, symbol, latestWait[symbol]);
      latestWait[symbol] = NONE;
    }
    return awaited;
  }

  private addWait(node: NodeId, prefix: Item, awaited: SymbolId[]): void {
    const start = this.chart.start(node);
    if (!this.isPredicted(this.compiled.onlyLhs[prefix], start)) return;
    const symbol = this.compiled.right[prefix];
    if (this.latestWait[symbol] === NONE) awaited.push(symbol);
    const wait = this.waits.add();
    const { data } = this.waits;
    data[wait + NEXT] = this.latestWait[symbol];
    data[wait + LEFT] = node;
    data[wait + FROM] = start;
    data[wait + PREFIX] = prefix;
    this.latestWait[symbol] = wait;
  }

  private fillCell(start: number, end: number, words: readonly TerminalArc[]): void {
    const { chart } = this;
    const firstOfCell = chart.size;
    for (const arc of words) if (arc.from === start) chart.setWord(this.nodeFor(arc.symbol, start, end), arc);
    const waits = this.waits.data;
    const splits = this.splits.data;
    // Splits are listed from left to right, and the chart needs only the first of each prefix.
    for (let split = this.splitsFrom[start]; split !== NONE; split = splits[split + NEXT]) {
      const wait = splits[split + ENDED];
      const prefix = waits[wait + PREFIX];
      if (this.latestNode[prefix] >= firstOfCell) continue;
      chart.setFirstSplit(this.nodeFor(prefix, start, end), waits[wait + LEFT], splits[split + RIGHT]);
    }
    this.splitsFrom[start] = NONE;
    for (let node = firstOfCell; node < chart.size; node++) {
      const item = chart.item(node);
      if (item === NONE || chart.start(node) === chart.end(node)) continue;
      this.buildOn(node, item, start, end);
      if (item < this.compiled.symbolCount) this.endWaits(node, this.waitsAt.get(start, item));
    }
  }

  /** Adds what the node makes within its own cell: by completing a rule, or beside something empty. */
  private buildOn(node: NodeId, item: Item, start: number, end: number): void {
    const { chart } = this;
    const { lhs, left, right, onlyLhs, completions, withEmptyRight, withEmptyLeft } = this.compiled;
    for (let at = completions.first[item]; at < completions.first[item + 1]; at++) {
      const rule = completions.values[at];
      if (!this.isPredicted(lhs[rule], start)) continue;
      chart.addEdge(this.nodeFor(lhs[rule], start, end), node, NO_NODE, rule);
    }
    for (let at = withEmptyRight.first[item]; at < withEmptyRight.first[item + 1]; at++) {
      const prefix = withEmptyRight.values[at];
      if (!this.isPredicted(onlyLhs[prefix], start)) continue;
      chart.addEdge(this.nodeFor(prefix, start, end), node, chart.emptyNode(right[prefix], end), NO_RULE);
    }
    for (let at = withEmptyLeft.first[item]; at < withEmptyLeft.first[item + 1]; at++) {
      const prefix = withEmptyLeft.values[at];
      if (!this.isPredicted(onlyLhs[prefix], start)) continue;
      chart.addEdge(this.nodeFor(prefix, start, end), chart.emptyNode(left[prefix], start), node, NO_RULE);
    }
  }

  private endWaits(node: NodeId, firstWait: number): void {
    const { splits, splitsFrom } = this;
    const waits = this.waits.data;
    for (let wait = firstWait; wait !== NONE; wait = waits[wait + NEXT]) {
      const split = splits.add();
      splits.data[split + NEXT] = splitsFrom[waits[wait + FROM]];
      splits.data[split + ENDED] = wait;
      splits.data[split + RIGHT] = node;
      splitsFrom[waits[wait + FROM]] = split;
    }
  }

  private isPredicted(symbol: SymbolId, post: number): boolean {
    return symbol === NONE || this.predicted.length === 0 || hasBit(this.predicted[post], symbol);
  }

  /** Only within the cell that was filled last. */
  private find(item: Item, start: number, end: number): NodeId {
    const node = this.latestNode[item];
    return node !== NO_NODE && this.chart.start(node) === start && this.chart.end(node) === end
      ? node
      : NO_NODE;
  }

  private nodeFor(item: Item, start: number, end: number): NodeId {
    const latest = this.latestNode[item];
    const shorter = latest !== NO_NODE && this.chart.end(latest) === end ? latest : NO_NODE;
    if (shorter !== NO_NODE && this.chart.start(shorter) === start) return shorter;
    return (this.latestNode[item] = this.chart.addNode(item, start, end, shorter));
  }
}
