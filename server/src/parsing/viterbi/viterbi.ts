import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import type { SymbolId } from '../../grammar/symbols';
import type { CompiledGrammar } from '../cky/compiled-grammar';
import { withRoom } from '../cky/tables';
import type { TerminalArc } from '../cky/terminal-arcs';
import { ABSENT, ScoreRows } from './score-rows';
import { compileSteps, type Steps } from './steps';
import type { BestScores } from './tree';

// A run: the row of a symbol at some start, and the first and last ends in it. LAST is 0 if there is none.
const ROW = 0;
const FIRST = 1;
const LAST = 2;
const RUN = 3;

const CELLS_BETWEEN_CHECKS = 32;

/**
 * Exact Viterbi CKY with no forest, for a grammar with no empty rule and no unit rule that weighs more than 1.
 *
 *     best(αB, i, j) = max over k of best(α, i, k) + best(B, k, j)
 *
 * Starts are taken from right to left, so when the cell [i, k] is finished, every best(B, k, j) is known, and
 * lies in one row by j. Each α is thus matched with each B once a cell, not once a split, and the innermost loop
 * runs along two rows. Steps that make the same move compete first, and only the winner enters that loop.
 *
 * This is the plain path, for machines that cannot run viterbi.wat.
 */
export class Viterbi {
  private readonly steps: Steps;
  private readonly symbols: ScoreRows;
  /** Only those with the start in hand; a tree can be recovered without them. */
  private readonly prefixes: ScoreRows;
  /** By fencepost, then by the number of a symbol among the right parts. */
  private runs = new Int32Array(0);
  /** By the same number: the last fencepost at which the symbol begins, or 0. */
  private readonly lastStart: Int32Array;
  // The best step so far for each move in the cell in hand, and the moves that have one.
  private readonly moveScore: Float64Array;
  private readonly moveRule: Int32Array;
  private readonly moves: Int32Array;
  private moveCount = 0;

  constructor(private readonly compiled: CompiledGrammar) {
    this.steps = compileSteps(compiled);
    this.symbols = new ScoreRows(compiled.symbolCount);
    this.prefixes = new ScoreRows(this.steps.stateCount);
    this.lastStart = new Int32Array(this.steps.rightCount + 1);
    this.moveScore = new Float64Array(this.steps.moveTarget.length).fill(ABSENT);
    this.moveRule = new Int32Array(this.moveScore.length);
    this.moves = new Int32Array(this.moveScore.length);
  }

  /** The scores are good until the next call. After an exception this object is of no more use. */
  parse(leaving: readonly (readonly TerminalArc[])[], control: Control): BestScores {
    const { symbols, prefixes } = this;
    const { rightNumber, rightCount } = this.steps;
    const ahead = leaving.map((arcs) =>
      arcs.map((arc) => arc.symbol).filter((word) => rightNumber[word] !== NONE),
    );
    const last = leaving.length - 1;
    const rows = new PairMap();
    const runsSet: number[] = [];
    this.runs = withRoom(this.runs, (last + 1) * rightCount * RUN);
    this.lastStart[rightCount] = last;
    symbols.clear();
    for (let start = last - 1; start >= 0; start--) {
      symbols.begin(start, last);
      prefixes.clear();
      prefixes.begin(start, last);
      for (const { symbol, to } of leaving[start]) symbols.improve(symbol, to, 0, NONE);
      for (let end = start + 1; end <= last; end++) {
        if ((end - start) % CELLS_BETWEEN_CHECKS === 1) control.check();
        this.finishCell(end, ahead[end]);
      }
      for (const symbol of symbols.items) {
        rows.add(start, symbol, symbols.rowOf[symbol]);
        if (rightNumber[symbol] !== NONE) runsSet.push(this.setRun(symbol, start, last));
      }
    }
    for (const run of runsSet) {
      this.runs[run + LAST] = 0;
      this.lastStart[(run / RUN) % rightCount] = 0;
    }
    return { rows, scores: symbols.scores, ruleAt: (index) => symbols.rules[index] };
  }

  private finishCell(end: number, terminalsAhead: readonly SymbolId[]): void {
    this.applyUnitRules(end);
    for (let at = -1; at < terminalsAhead.length; at++) {
      const terminal = at < 0 ? NONE : terminalsAhead[at];
      this.takeSteps(this.symbols, end, terminal);
      this.takeSteps(this.prefixes, end, terminal);
    }
    this.makeMoves(end);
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

  /** Takes the steps by one terminal, or by any nonterminal, from a cell. Keeps the best for each move. */
  private takeSteps(rows: ScoreRows, end: number, terminal: SymbolId): void {
    const { runs, moveScore, moveRule, moves } = this;
    const { first, stepRight, stepMove, stepWeight, stepRule, terminalLists, rightCount } = this.steps;
    const { scores, rules, next, rowOf } = rows;
    const runsAt = end * rightCount;
    let { moveCount } = this;
    for (let state = rows.firstAt[end], at; state !== NONE; state = next[at]) {
      at = rowOf[state] + end;
      const list = terminal === NONE ? state : terminalLists.get(state, terminal);
      if (list === NONE) continue;
      const score = scores[at];
      for (let step = first[list], stop = first[list + 1]; step < stop; step++) {
        if (runs[(runsAt + stepRight[step]) * RUN + LAST] === 0) continue;
        const move = stepMove[step];
        const total = score + stepWeight[step];
        if (total <= moveScore[move]) continue;
        if (moveScore[move] === ABSENT) moves[moveCount++] = move;
        moveScore[move] = total;
        moveRule[move] = stepRule[step] === NONE ? rules[at] : stepRule[step];
      }
    }
    this.moveCount = moveCount;
  }

  /** Offers each move's target the move's score plus that of the symbol it takes, end by end. */
  private makeMoves(split: number): void {
    const { runs, moveScore, moveRule, moves, symbols, prefixes, lastStart } = this;
    const { moveTarget, moveRight, rightCount, needs } = this.steps;
    const { symbolCount } = this.compiled;
    for (let taken = 0; taken < this.moveCount; taken++) {
      const move = moves[taken];
      const target = moveTarget[move];
      const score = moveScore[move];
      moveScore[move] = ABSENT;
      const run = (split * rightCount + moveRight[move]) * RUN;
      const first = runs[run + FIRST];
      const need = needs[target];
      const last = Math.min(runs[run + LAST], lastStart[need]);
      if (first > last) continue;
      const rows = target < symbolCount ? symbols : prefixes;
      const row = rows.rowFor(target);
      const { scores, rules, next, firstAt } = rows;
      const source = symbols.scores;
      const sourceRow = runs[run + ROW];
      const rule = moveRule[move];
      for (let end = first; end <= last; end++) {
        const total = score + source[sourceRow + end];
        const before = scores[row + end];
        if (total <= before) continue;
        scores[row + end] = total;
        rules[row + end] = rule;
        if (before !== ABSENT) continue;
        // A state is not worth a visit where the one symbol that it needs does not begin.
        if (need !== rightCount && runs[(end * rightCount + need) * RUN + LAST] === 0) continue;
        next[row + end] = firstAt[end];
        firstAt[end] = target;
      }
    }
    this.moveCount = 0;
  }

  private setRun(symbol: SymbolId, start: number, last: number): number {
    const { scores, rowOf } = this.symbols;
    const run = (start * this.steps.rightCount + this.steps.rightNumber[symbol]) * RUN;
    const row = rowOf[symbol];
    let first = start + 1;
    while (scores[row + first] === ABSENT) first++;
    while (scores[row + last] === ABSENT) last--;
    this.lastStart[this.steps.rightNumber[symbol]] ||= start;
    this.runs[run + ROW] = row;
    this.runs[run + FIRST] = first;
    this.runs[run + LAST] = last;
    return run;
  }
}
