import type { Control } from '../../base/control';
import { NONE } from '../../base/integer-lists';
import { append } from '../../base/lists';
import type { Grammar } from '../../grammar/grammar';
import { NO_SYMBOL, type SymbolId } from '../../grammar/symbols';
import { checkTableBytes } from '../cky/tables';
import { type TerminalArc, terminalArcs } from '../cky/terminal-arcs';
import type { Lattice } from '../tokens/lattice';
import { EarleyChart, type Found, type State } from './chart';
import { type Dotted, dottedRulesOf } from './dotted-rules';
import { predictions } from './predictions';

const STATES_BETWEEN_CHECKS = 256;
/** Its record and its slots in a hash table. */
const STATE_BYTES = 44;

export interface EarleyOptions {
  /**
   * Predict as the textbook does: every rule, but of a part of speech only the next word's. Otherwise a rule is
   * predicted only if it derives some words, and can begin with the next word or be empty.
   */
  readonly blind?: boolean;
  /** Stop, leaving the chart unfinished, once it has more states. */
  readonly maxStates?: number;
}

/**
 * EARLEY-PARSE of Jurafsky and Martin, on a lattice. Each state is worked on once, in the order added:
 *
 *     predictor   A → α • B β [i,j]                      adds  B → • γ [j,j]
 *     scanner     A → α • w β [i,j]  and  w over [j,k]   add   A → α w • β [i,k]
 *     completer   A → α • B β [i,j]  and  B → γ • [j,k]  add   A → α B • β [i,k]
 *
 * The scanner runs once for each word, at the fencepost after it, and not once for each state that waits for it.
 */
export function earleyParse(
  words: Lattice,
  grammar: Grammar,
  goal: SymbolId,
  control: Control,
  { blind = false, maxStates = Infinity }: EarleyOptions = {},
): EarleyChart {
  const { leaving, arriving } = terminalArcs(words, grammar.symbols);
  const chart = new EarleyChart(dottedRulesOf(grammar), goal, words.pieces.length);
  const rulesBefore = predictions(chart.dotted, words, blind);
  for (let j = 0; j <= chart.length && goal !== NO_SYMBOL; j++) {
    const column = new Column(chart, j, rulesBefore(leaving[j]));
    if (j === 0) column.enqueueRulesOf(goal, NONE);
    for (const word of arriving[j]) column.scanner(word);
    for (let state = chart.worked; state < chart.states.size; state = ++chart.worked) {
      if (chart.states.size > maxStates) return chart;
      if (state % STATES_BETWEEN_CHECKS === 0) checkProgress(chart, control);
      if (chart.awaited(state) !== NO_SYMBOL) column.predictor(state);
      else column.completer(state);
    }
  }
  return chart;
}

/** Adds the states that end at one fencepost: chart[j] in the book. */
class Column {
  constructor(
    private readonly chart: EarleyChart,
    private readonly post: number,
    private readonly rulesFor: (symbol: SymbolId) => Iterable<number>,
  ) {}

  /** Also lists the state as waiting, for the scanner and the completer to find. */
  predictor(state: State): void {
    const { chart, post } = this;
    const symbol = chart.awaited(state);
    const isNew = chart.waiting.first(post, symbol) === NONE;
    chart.waiting.append(post, symbol, state);
    if (chart.dotted.grammar.symbols.isTerminal(symbol)) return;
    if (isNew) this.enqueueRulesOf(symbol, state);
    // An empty symbol may have been completed before this state came to wait for it.
    if (chart.found.find(symbol, post, post) !== NONE) this.advance(state, state);
  }

  scanner(word: TerminalArc): void {
    append(this.chart.words, this.find(word.symbol, word.from, NONE), word);
  }

  completer(state: State): void {
    const { chart } = this;
    const lhs = chart.dotted.rules.lhs[chart.rule(state)];
    chart.completing.append(this.find(lhs, chart.states.start(state), state), 0, state);
  }

  enqueueRulesOf(symbol: SymbolId, cause: State): void {
    for (const rule of this.rulesFor(symbol)) this.enqueue(this.chart.dotted.first[rule], this.post, cause);
  }

  /** The first time that a symbol is found over a span, every state that waits for it moves on. */
  private find(symbol: SymbolId, start: number, cause: State): Found {
    const { found, ending, waiting, states } = this.chart;
    const known = found.find(symbol, start, this.post);
    if (known !== NONE) return known;
    const id = found.add(symbol, start, this.post, cause);
    ending.append(this.post, symbol, id);
    for (let at = waiting.first(start, symbol); at !== NONE; at = states.next(at)) this.advance(at, cause);
    return id;
  }

  private advance(state: State, cause: State): void {
    const { states } = this.chart;
    this.enqueue(states.what(state) + 1, states.start(state), cause);
  }

  private enqueue(dotted: Dotted, start: number, cause: State): void {
    const { states } = this.chart;
    if (states.find(dotted, start, this.post) === NONE) states.add(dotted, start, this.post, cause);
  }
}

function checkProgress(chart: EarleyChart, control: Control): void {
  control.check();
  checkTableBytes(chart.states.size * STATE_BYTES);
}
