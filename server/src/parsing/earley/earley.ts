import type { Control } from '../../base/control';
import { listOf, NONE } from '../../base/integer-lists';
import { append } from '../../base/lists';
import { rulesByLeftSide } from '../../grammar/grammar';
import { isPartOfSpeech } from '../../grammar/parts-of-speech';
import { NO_SYMBOL, type SymbolId } from '../../grammar/symbols';
import type { CompiledGrammar } from '../cky/compiled-grammar';
import { hasBit, LeftCorners, type SymbolBits } from '../cky/left-corners';
import { checkTableBytes } from '../cky/tables';
import { type TerminalArc, terminalArcs } from '../cky/terminal-arcs';
import type { Lattice } from '../tokens/lattice';
import { EarleyChart, type Found, type State } from './chart';
import { type Dotted, type DottedRules, dottedRulesOf } from './dotted-rules';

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
 * Earley (1970), on a lattice. Each state is worked on once, in the order added:
 *
 *     predictor   A → α • B β [i,j]                      adds  B → • γ [j,j]
 *     scanner     A → α • w β [i,j]  and  w over [j,k]   add   A → α w • β [i,k]
 *     completer   A → α • B β [i,j]  and  B → γ • [j,k]  add   A → α B • β [i,k]
 *
 * When B is empty, either of the completer's two states may come second, so each looks for the other.
 */
export class Earley {
  private readonly dotted: DottedRules;
  private readonly corners: LeftCorners;

  constructor(private readonly compiled: CompiledGrammar) {
    this.dotted = dottedRulesOf(compiled.grammar);
    this.corners = new LeftCorners(compiled);
  }

  parse(lattice: Lattice, goal: SymbolId, control: Control, options: EarleyOptions = {}): EarleyChart {
    const { blind = false, maxStates = Infinity } = options;
    const { leaving, arriving } = terminalArcs(lattice, this.dotted.grammar.symbols);
    const chart = new EarleyChart(this.dotted, goal, lattice.pieces.length);
    if (goal === NO_SYMBOL) return chart;
    // A category gives words to a symbol that may derive none by the rules.
    const hasCategories = lattice.arcs.some(({ category }) => category !== undefined);
    const isUseful = (rule: number): boolean => hasCategories || this.dotted.productive[rule] === 1;
    for (let post = 0; post <= chart.length; post++) {
      const terminals = leaving[post].map(({ symbol }) => symbol);
      const column = new Column(chart, post, this.predictor(terminals, blind, isUseful));
      if (post === 0) column.predict(goal, NONE);
      for (const arc of arriving[post]) column.scan(arc);
      for (; chart.worked < chart.states.size; chart.worked++) {
        if (chart.states.size > maxStates) return chart;
        if (chart.worked % STATES_BETWEEN_CHECKS === 0) {
          control.check();
          checkTableBytes(chart.states.size * STATE_BYTES);
        }
        column.workOn(chart.worked);
      }
    }
    return chart;
  }

  /** Gives the rules to predict for a symbol, when one of the terminals comes next. */
  private predictor(
    terminals: readonly SymbolId[],
    blind: boolean,
    isUseful: (rule: number) => boolean,
  ): Predictor {
    const { grammar, byFirstWord, phrasal } = this.dotted;
    const lexical = new Map<SymbolId, number[]>();
    for (const terminal of terminals) {
      for (const rule of listOf(byFirstWord, terminal)) append(lexical, grammar.rules[rule].lhs, rule);
    }
    if (blind)
      return (symbol) =>
        isPartOfSpeech(grammar, symbol) ? (lexical.get(symbol) ?? []) : rulesByLeftSide(grammar)[symbol];
    const possible = this.corners.begunBy(terminals);
    return (symbol) => {
      if (!hasBit(possible, symbol) && !this.compiled.nullable[symbol]) return [];
      const rules = (lexical.get(symbol) ?? []).filter(isUseful);
      for (let at = phrasal.first[symbol]; at < phrasal.first[symbol + 1]; at++) {
        const rule = phrasal.values[at];
        if (isUseful(rule) && this.canBegin(rule, possible)) rules.push(rule);
      }
      return rules;
    };
  }

  private canBegin(rule: number, possible: SymbolBits): boolean {
    const { first, next } = this.dotted;
    for (let dotted = first[rule]; next[dotted] !== NO_SYMBOL; dotted++) {
      if (hasBit(possible, next[dotted])) return true;
      if (!this.compiled.nullable[next[dotted]]) return false;
    }
    return true;
  }
}

type Predictor = (symbol: SymbolId) => readonly number[];

/** Adds the states that end at one fencepost. */
class Column {
  constructor(
    private readonly chart: EarleyChart,
    private readonly post: number,
    private readonly rulesFor: Predictor,
  ) {}

  predict(symbol: SymbolId, cause: State): void {
    for (const rule of this.rulesFor(symbol)) this.add(this.chart.dotted.first[rule], this.post, cause);
  }

  scan(arc: TerminalArc): void {
    const known = this.chart.found.find(arc.symbol, arc.from, this.post);
    append(this.chart.words, known === NONE ? this.addFound(arc.symbol, arc.from, NONE) : known, arc);
  }

  workOn(state: State): void {
    const { chart, post } = this;
    const symbol = chart.awaited(state);
    if (symbol === NO_SYMBOL) return this.complete(state);
    const isNew = chart.waiting.first(post, symbol) === NONE;
    chart.waiting.append(post, symbol, state);
    if (chart.dotted.grammar.symbols.isTerminal(symbol)) return;
    if (isNew) this.predict(symbol, state);
    if (chart.found.find(symbol, post, post) !== NONE) this.advance(state, state);
  }

  private complete(state: State): void {
    const { chart } = this;
    const { lhs } = chart.dotted.grammar.rules[chart.rule(state)];
    const start = chart.states.start(state);
    const known = chart.found.find(lhs, start, this.post);
    chart.completing.append(known === NONE ? this.addFound(lhs, start, state) : known, 0, state);
  }

  /** Moves on every state that waits for the symbol. */
  private addFound(symbol: SymbolId, start: number, cause: State): Found {
    const { found, ending, waiting, states } = this.chart;
    const id = found.add(symbol, start, this.post, cause);
    ending.append(this.post, symbol, id);
    for (let at = waiting.first(start, symbol); at !== NONE; at = states.next(at)) this.advance(at, cause);
    return id;
  }

  private advance(state: State, cause: State): void {
    const { states } = this.chart;
    this.add(states.what(state) + 1, states.start(state), cause);
  }

  private add(dotted: Dotted, start: number, cause: State): void {
    const { states } = this.chart;
    if (states.find(dotted, start, this.post) === NONE) states.add(dotted, start, this.post, cause);
  }
}
