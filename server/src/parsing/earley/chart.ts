import { NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import { NO_SYMBOL, type SymbolId } from '../../grammar/symbols';
import { Records } from '../cky/tables';
import type { TerminalArc } from '../cky/terminal-arcs';
import type { Dotted, DottedRules } from './dotted-rules';

/** A dotted rule over a span. States are numbered from 0 as they are added, so column by column. */
export type State = number;
/** A symbol over a span: a word, or the left side of one or more complete states. */
export type Found = number;

// WHAT is a state's dotted rule, or a found symbol. NEXT links a state into the list of those that wait for a
// symbol, or that complete one; and a found symbol into the list of the same symbol with the same end.
const WHAT = 0;
const START = 1;
const END = 2;
const NEXT = 3;
// LINK is a state's cause, or the first state that completes a found symbol.
const LINK = 4;
const FIELDS = 5;

/** Symbols or dotted rules over spans. */
class Spans {
  size = 0;
  private readonly records = new Records(FIELDS);
  private readonly byEnd: PairMap[] = [];

  /** NONE if it is absent. */
  find(what: number, start: number, end: number): number {
    return this.byEnd[end]?.get(what, start) ?? NONE;
  }

  add(what: number, start: number, end: number, link: number): number {
    const at = this.records.add();
    const { data } = this.records;
    data[at + WHAT] = what;
    data[at + START] = start;
    data[at + END] = end;
    data[at + NEXT] = NONE;
    data[at + LINK] = link;
    (this.byEnd[end] ??= new PairMap(8)).add(what, start, this.size);
    return this.size++;
  }

  what(id: number): number {
    return this.records.data[id * FIELDS + WHAT];
  }

  start(id: number): number {
    return this.records.data[id * FIELDS + START];
  }

  end(id: number): number {
    return this.records.data[id * FIELDS + END];
  }

  link(id: number): number {
    return this.records.data[id * FIELDS + LINK];
  }

  next(id: number): number {
    return this.records.data[id * FIELDS + NEXT];
  }

  setNext(id: number, next: number): void {
    this.records.data[id * FIELDS + NEXT] = next;
  }
}

/** First-in, first-out lists under pairs of numbers, threaded through the NEXT fields of their members. */
class Queues {
  private readonly queueOf = new PairMap();
  private readonly heads: number[] = [];
  private readonly tails: number[] = [];

  constructor(private readonly members: Spans) {}

  /** NONE if the list is empty. */
  first(a: number, b: number): number {
    const queue = this.queueOf.get(a, b);
    return queue === NONE ? NONE : this.heads[queue];
  }

  append(a: number, b: number, member: number): void {
    const queue = this.queueOf.get(a, b);
    if (queue === NONE) {
      this.queueOf.add(a, b, this.heads.push(member) - 1);
      this.tails.push(member);
    } else {
      this.members.setNext(this.tails[queue], member);
      this.tails[queue] = member;
    }
  }
}

/** The states of one sentence. Backpointers are too many to store, so they are found again when asked for. */
export class EarleyChart {
  /** How many states have been worked on. */
  worked = 0;
  readonly states = new Spans();
  readonly found = new Spans();
  /** The arcs that a symbol was scanned from. Only a category can have several, and rules besides. */
  readonly words = new Map<Found, TerminalArc[]>();
  /** By fencepost and symbol: the states that end there with the symbol after their dot. */
  readonly waiting = new Queues(this.states);
  /** By found symbol, and 0: the states that complete it. */
  readonly completing = new Queues(this.states);
  /** By fencepost and symbol: each span over which the symbol ends there. */
  readonly ending = new Queues(this.found);

  /** `length` is the last fencepost. */
  constructor(
    readonly dotted: DottedRules,
    readonly goal: SymbolId,
    readonly length: number,
  ) {}

  get isFinished(): boolean {
    return this.worked === this.states.size;
  }

  /** The goal over the whole sentence, or NONE. */
  get root(): Found {
    return this.goal === NO_SYMBOL ? NONE : this.found.find(this.goal, 0, this.length);
  }

  /** The last fencepost at which a state ends. */
  get reached(): number {
    return this.states.size > 0 ? this.states.end(this.states.size - 1) : 0;
  }

  rule(state: State): number {
    return this.dotted.rule[this.states.what(state)];
  }

  dot(state: State): number {
    return this.states.what(state) - this.dotted.first[this.rule(state)];
  }

  /** The symbol after the dot; NO_SYMBOL for a complete state. */
  awaited(state: State): SymbolId {
    return this.dotted.next[this.states.what(state)];
  }

  /** The state that was being worked on when this one was added. NONE for the goal's rules and the scanner's. */
  cause(state: State): State {
    return this.states.link(state);
  }

  completions(found: Found): State[] {
    const states: State[] = [];
    for (let at = this.completing.first(found, 0); at !== NONE; at = this.states.next(at)) states.push(at);
    return states;
  }

  /** Each way in which the dot came over its last symbol: from a state, and over what. The dot must have moved. */
  forEachBackpointer(state: State, visit: (previous: State, over: Found) => void): void {
    const { states, found } = this;
    const before: Dotted = states.what(state) - 1;
    const first = this.ending.first(states.end(state), this.dotted.next[before]);
    for (let over = first; over !== NONE; over = found.next(over)) {
      const previous = states.find(before, states.start(state), found.start(over));
      if (previous !== NONE) visit(previous, over);
    }
  }
}
