import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import type { SymbolId } from '../../grammar/symbols';
import type { CompiledGrammar } from '../cky/compiled-grammar';
import { allocating, checkChartBytes } from '../cky/tables';
import type { TerminalArc } from '../cky/terminal-arcs';
import { type Layout, layOut, RUN, STATE, STEP, writeRecords } from './layout';
import { ABSENT } from './score-rows';
import { compileSteps, type Steps } from './steps';
import type { BestScores } from './tree';

// Node's types do not have it, and the browser's would bring the whole DOM.
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): void };
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

/** See viterbi.wat. */
interface Kernel {
  begin(free: number, firstEnd: number, span: number): void;
  activeTop(): number;
  addRow(state: number): number;
  takeNonterminals(end: number, runs: number): void;
  takeTerminal(end: number, runs: number, step: number, stop: number): void;
  makeMoves(runs: number): void;
}

const PAGE = 65_536;
const SPARE_PAGES = 32;
const CELLS_BETWEEN_CHECKS = 32;
const STARTS_TO_JUDGE_BY = 20;

/**
 * The algorithm of viterbi.ts, with each cell filled by viterbi.wat. Memory holds the grammar's records, the runs
 * of each fencepost, the symbols' rows of the finished starts, and on top all the rows of the start in hand.
 */
export class SimdViterbi {
  private readonly steps: Steps;
  private readonly layout: Layout;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private readonly kernel: Kernel;
  private ints = new Int32Array(this.memory.buffer);
  private floats = new Float64Array(this.memory.buffer);
  private free = 0;

  constructor(
    private readonly compiled: CompiledGrammar,
    code: Uint8Array,
  ) {
    this.steps = compileSteps(compiled);
    this.layout = layOut(compiled, this.steps);
    const host = { ...this.layout, memory: this.memory, reserve: (bytes: number) => this.reserve(bytes) };
    this.kernel = new WebAssembly.Instance(new WebAssembly.Module(code), { host }).exports;
    this.reserve(this.layout.runs);
    writeRecords(compiled, this.steps, this.layout, this.memory.buffer);
  }

  /** The scores are good until the next call. After an exception this object is of no more use. */
  parse(leaving: readonly (readonly TerminalArc[])[], control: Control): BestScores {
    const { kernel, layout } = this;
    const { rightCount } = this.steps;
    const last = leaving.length - 1;
    const firstRow = this.runsAt(last + 1) + 16 * (last + 1);
    this.reserve((this.free = firstRow));
    this.ints.fill(0, layout.useful / 4, firstRow / 4);
    this.ints[layout.useful / 4 + rightCount] = 8 * (last + 1);
    const ahead = leaving.map((arcs) => this.stepsByTerminals(arcs));
    const rows = new PairMap(64 * last);
    for (let start = last - 1; start >= 0; start--) {
      const span = spanOf(start, last);
      kernel.begin(this.free, 8 * firstEndOf(start), span);
      for (const { symbol, to } of leaving[start]) this.addWord(symbol, to, span);
      this.fillCells(start, ahead, control);
      this.keepSymbols(start, last, rows);
      // Rows lengthen towards the first start, so a chart that would not fit is refused long before it is full.
      if (last - start === STARTS_TO_JUDGE_BY)
        checkChartBytes((this.free - firstRow) * (last / (last - start)) ** 2);
    }
    const { ints, floats } = this;
    return { rows, scores: floats, ruleAt: (at, start) => ints[2 * at + spanOf(start, last) / 4] };
  }

  private fillCells(start: number, ahead: readonly (readonly number[])[], control: Control): void {
    const { kernel } = this;
    for (let end = start + 1; end < ahead.length; end++) {
      if ((end - start) % CELLS_BETWEEN_CHECKS === 1) control.check();
      const runs = this.runsAt(end);
      const steps = ahead[end];
      kernel.takeNonterminals(8 * end, runs);
      for (let at = 0; at < steps.length; at += 2)
        kernel.takeTerminal(8 * end, runs, steps[at], steps[at + 1]);
      kernel.makeMoves(runs);
    }
  }

  /** For each arc, where the steps by its terminal begin and end. */
  private stepsByTerminals(arcs: readonly TerminalArc[]): number[] {
    const { steps, stepLists } = this.layout;
    const bounds: number[] = [];
    for (const { symbol } of arcs) {
      const list = this.steps.stateCount + symbol;
      bounds.push(steps + STEP * stepLists.first[list], steps + STEP * stepLists.first[list + 1]);
    }
    return bounds;
  }

  private addWord(symbol: SymbolId, end: number, span: number): void {
    const state = this.layout.states + STATE * symbol;
    const at = (this.ints[state / 4] || this.kernel.addRow(state)) + 8 * end;
    this.floats[at / 8] = 0;
    this.ints[(at + span) / 4] = NONE;
  }

  /** Moves the symbols' rows down over those of the prefixes, which no other start needs. */
  private keepSymbols(start: number, last: number, rows: PairMap): void {
    const { ints, floats } = this;
    const { states, active } = this.layout;
    const firstEnd = firstEndOf(start);
    const width = spanOf(start, last) >> 2;
    const pastSymbols = states + STATE * this.compiled.symbolCount;
    for (let at = active >> 2, stop = this.kernel.activeTop() >> 2; at < stop; at++) {
      const state = ints[at];
      if (state >= pastSymbols) continue;
      const symbol = (state - states) / STATE;
      const from = (ints[state >> 2] >> 3) + firstEnd;
      floats.copyWithin(this.free >> 3, from, from + width);
      const row = (this.free >> 3) - firstEnd;
      this.free += 8 * width;
      rows.add(start, symbol, row);
      if (this.steps.rightNumber[symbol] !== NONE)
        this.setRun(this.steps.rightNumber[symbol], row, start, last);
    }
  }

  private setRun(right: number, row: number, start: number, last: number): void {
    const { ints, floats } = this;
    let first = start + 1;
    while (first <= last && floats[row + first] === ABSENT) first++;
    if (first > last) return;
    while (floats[row + last] === ABSENT) last--;
    const run = (this.runsAt(start) + RUN * right) >> 2;
    ints[run] = 8 * row;
    ints[run + 1] = 8 * (first & ~1);
    ints[run + 2] = 8 * (last + 1);
    ints[(this.layout.useful >> 2) + right] ||= 8 * (start + 1);
  }

  private runsAt(post: number): number {
    return this.layout.runs + RUN * this.steps.rightCount * post;
  }

  /** Returns how many bytes there are. */
  private reserve(bytes: number): number {
    const lacking = bytes - this.ints.byteLength;
    if (lacking > 0) {
      checkChartBytes(bytes);
      allocating(() => this.memory.grow(Math.ceil((lacking + bytes / 8) / PAGE) + SPARE_PAGES));
      this.ints = new Int32Array(this.memory.buffer);
      this.floats = new Float64Array(this.memory.buffer);
    }
    return this.ints.byteLength;
  }
}

/** Rows hold whole pairs of ends, the first of each pair even. */
function firstEndOf(start: number): number {
  return (start + 1) & ~1;
}

/** The bytes of the scores in a row. */
function spanOf(start: number, last: number): number {
  return 8 * ((last | 1) + 1 - firstEndOf(start));
}
