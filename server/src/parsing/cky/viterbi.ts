import type { Control } from '../../grammar/control';
import type { SymbolId } from '../../grammar/symbols';
import type { Lattice } from '../tokens/lattice';
import type { CompiledGrammar, Item } from './compiled-grammar';
import { ABSENT, ScoreRows } from './score-rows';
import { NONE, withRoom } from './tables';
import { type TerminalArc, terminalArcs } from './terminal-arcs';
import { compileSteps, type Steps } from './viterbi-steps';
import { BestChart } from './viterbi-tree';

// A run: the row of a symbol at some start, and the first and last ends in it. LAST is 0 if there is none.
const ROW = 0;
const FIRST = 1;
const LAST = 2;
const RUN = 3;

/**
 * Exact Viterbi CKY with no forest, for a grammar with no empty rule and no unit rule that weighs more than 1.
 *
 *     best(αB, i, j) = max over k of best(α, i, k) + best(B, k, j)
 *
 * Starts are taken from right to left, so when the cell [i, k] is finished, every best(B, k, j) is known, and
 * lies in one row by j. Each α is thus matched with each B once a cell, not once a split, and the innermost loop
 * runs along two rows. Rules A → α B that differ only in α compete first, and only the winner enters that loop.
 */
export class Viterbi {
  private readonly steps: Steps;
  private readonly symbols: ScoreRows;
  /** Only those with the start in hand; a tree can be recovered without them. */
  private readonly prefixes: ScoreRows;
  /** By fencepost, then by the number of a symbol among the right parts. */
  private runs = new Int32Array(0);
  // The best rule so far for each ending in the cell in hand, and the endings that have one.
  private readonly endingScore: Float64Array;
  private readonly endingRule: Int32Array;
  private readonly endings: Int32Array;
  private endingCount = 0;

  static suits({ body, logWeight, symbolCount }: CompiledGrammar): boolean {
    return body.every((item, rule) => item >= symbolCount || (item !== NONE && logWeight[rule] <= 0));
  }

  constructor(private readonly compiled: CompiledGrammar) {
    this.steps = compileSteps(compiled);
    this.symbols = new ScoreRows(compiled.symbolCount);
    this.prefixes = new ScoreRows(compiled.itemCount);
    this.endingScore = new Float64Array(this.steps.endingLhs.length).fill(ABSENT);
    this.endingRule = new Int32Array(this.endingScore.length);
    this.endings = new Int32Array(this.endingScore.length);
  }

  /** The chart is good until the next call. After an exception this object is of no more use. */
  parse(lattice: Lattice, control: Control): BestChart {
    const { symbols, prefixes } = this;
    const { leaving } = terminalArcs(lattice, this.compiled.grammar.symbols);
    const last = lattice.pieces.length;
    const chart = new BestChart(this.compiled, symbols, leaving);
    const runsSet: number[] = [];
    this.runs = withRoom(this.runs, (last + 1) * this.steps.rightCount * RUN);
    symbols.clear();
    for (let start = last - 1; start >= 0; start--) {
      control.check();
      symbols.begin(start, last);
      prefixes.begin(start, last);
      for (const { symbol, to } of leaving[start]) symbols.improve(symbol, to, 0, NONE);
      for (let end = start + 1; end <= last; end++) {
        if (end % 64 === 0) control.check();
        this.applyUnitRules(end);
        this.extendCell(end, leaving[end]);
      }
      for (const symbol of symbols.items) {
        chart.rows.add(start, symbol, symbols.rowOf[symbol]);
        if (this.steps.rightNumber[symbol] !== NONE) runsSet.push(this.setRun(symbol, start, last));
      }
      prefixes.release();
    }
    for (const run of runsSet) this.runs[run + LAST] = 0;
    return chart;
  }

  private applyUnitRules(end: number): void {
    const { symbols } = this;
    const { lhs, completions } = this.compiled;
    const { logWeight } = this.steps;
    const queue: SymbolId[] = [];
    for (
      let symbol = symbols.firstAt[end];
      symbol !== NONE;
      symbol = symbols.next[symbols.rowOf[symbol] + end]
    ) {
      queue.push(symbol);
    }
    for (let taken = 0; taken < queue.length; taken++) {
      const child = queue[taken];
      const score = symbols.scores[symbols.rowOf[child] + end];
      for (let at = completions.first[child], stop = completions.first[child + 1]; at < stop; at++) {
        const rule = completions.values[at];
        if (symbols.improve(lhs[rule], end, score + logWeight[rule], rule)) queue.push(lhs[rule]);
      }
    }
  }

  /** Combines each item of the finished cell with whatever begins at its end. */
  private extendCell(end: number, words: readonly TerminalArc[]): void {
    const { symbols, prefixes, endingScore } = this;
    const { rightCount, rightNumber, endingLhs, endingRight } = this.steps;
    const runsAt = end * rightCount * RUN;
    const terminals = [...new Set(words.map((arc) => arc.symbol))].filter(
      (word) => rightNumber[word] !== NONE,
    );
    for (let item = symbols.firstAt[end]; item !== NONE; item = symbols.next[symbols.rowOf[item] + end]) {
      this.extend(item, symbols.scores[symbols.rowOf[item] + end], runsAt, terminals);
    }
    for (let item = prefixes.firstAt[end]; item !== NONE; item = prefixes.next[prefixes.rowOf[item] + end]) {
      const score = prefixes.scores[prefixes.rowOf[item] + end];
      prefixes.scores[prefixes.rowOf[item] + end] = ABSENT;
      this.extend(item, score, runsAt, terminals);
    }
    while (this.endingCount > 0) {
      const ending = this.endings[--this.endingCount];
      const run = runsAt + endingRight[ending] * RUN;
      this.addRun(symbols, endingLhs[ending], endingScore[ending], run, this.endingRule[ending]);
      endingScore[ending] = ABSENT;
    }
  }

  private extend(item: Item, score: number, runsAt: number, terminals: readonly SymbolId[]): void {
    const { runs } = this;
    const { first, values } = this.compiled.extensions;
    const { extensionRight, rightNumber } = this.steps;
    for (let at = first[item], stop = first[item + 1]; at < stop; at++) {
      const run = runsAt + extensionRight[at] * RUN;
      if (runs[run + LAST] !== 0) this.advance(values[at], score, run);
    }
    for (let at = 0; at < terminals.length; at++) {
      const prefix = this.compiled.prefixes.get(item, terminals[at]);
      if (prefix !== NONE) this.advance(prefix, score, runsAt + rightNumber[terminals[at]] * RUN);
    }
  }

  /** The prefix's left part has this score, and its right part has this run. */
  private advance(prefix: Item, score: number, run: number): void {
    const { endingScore } = this;
    const { first, values } = this.compiled.completions;
    const { goesOn, endingOf, logWeight } = this.steps;
    if (goesOn[prefix]) this.addRun(this.prefixes, prefix, score, run, NONE);
    for (let at = first[prefix], stop = first[prefix + 1]; at < stop; at++) {
      const rule = values[at];
      const ending = endingOf[rule];
      if (score + logWeight[rule] <= endingScore[ending]) continue;
      if (endingScore[ending] === ABSENT) this.endings[this.endingCount++] = ending;
      endingScore[ending] = score + logWeight[rule];
      this.endingRule[ending] = rule;
    }
  }

  /** The innermost loop: offers the item `score` plus each score of the run, end by end. */
  private addRun(target: ScoreRows, item: Item, score: number, run: number, rule: number): void {
    const row = target.rowFor(item);
    const { scores, rules, next, firstAt } = target;
    const source = this.symbols.scores;
    const sourceRow = this.runs[run + ROW];
    for (let end = this.runs[run + FIRST], last = this.runs[run + LAST]; end <= last; end++) {
      const total = score + source[sourceRow + end];
      const before = scores[row + end];
      if (total <= before) continue;
      scores[row + end] = total;
      if (rule !== NONE) rules[row + end] = rule;
      if (before !== ABSENT) continue;
      next[row + end] = firstAt[end];
      firstAt[end] = item;
    }
  }

  private setRun(symbol: SymbolId, start: number, last: number): number {
    const { scores, rowOf } = this.symbols;
    const run = (start * this.steps.rightCount + this.steps.rightNumber[symbol]) * RUN;
    const row = rowOf[symbol];
    let first = start + 1;
    while (scores[row + first] === ABSENT) first++;
    while (scores[row + last] === ABSENT) last--;
    this.runs[run + ROW] = row;
    this.runs[run + FIRST] = first;
    this.runs[run + LAST] = last;
    return run;
  }
}
