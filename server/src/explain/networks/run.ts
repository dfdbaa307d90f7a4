import { getOrAdd } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { rulesUsing } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import { type TerminalArc, terminalArcs } from '../../parsing/cky/terminal-arcs';
import type { Lattice } from '../../parsing/tokens/lattice';
import { type Network, type NetworkArc, networkOf } from './network';

/** A network entered at a position. With the table there is one for each such pair: it is the table's row. */
export interface Call {
  readonly network: Network;
  readonly start: number;
  /** The PUSH that entered it first; these links are the return stack. */
  readonly caller?: Move;
  /** Every PUSH that wants its results. */
  readonly waiting: Move[];
  /** The positions at which it has popped. */
  readonly ends: number[];
  /** With the table, the nodes and positions that it has been at. */
  readonly seen: Set<number>;
}

export interface RunState {
  readonly call: Call;
  readonly node: number;
  readonly position: number;
}

interface Option {
  readonly arc: NetworkArc;
  /** What a CAT or WRD arc reads, and for CAT by which rule. */
  readonly word?: TerminalArc;
  readonly rule?: number;
  /** A result of the table with which a PUSH arc is crossed at once. */
  readonly result?: { readonly call: Call; readonly end: number };
  /** The PUSH to which a POP arc returns. */
  readonly returnTo?: Move;
}

export interface Move extends Option {
  readonly from: RunState;
}

export type RunEvent = { readonly state: RunState; readonly isBackup?: boolean } & (
  | { readonly kind: 'begin' | 'stuck' | 'seen' | 'exhausted'; readonly move?: undefined }
  /** `waits` is a PUSH for which the table has a row but no result; `early` is the last POP with words unread. */
  | { readonly kind: 'follows' | 'waits' | 'early' | 'accepts' | 'trapped'; readonly move: Move }
);

/**
 * Top-down and depth first, with backtracking, up to the first parse (Allen, 1995).
 *
 * With the well-formed substring table, a network is run once from each position. A later PUSH takes the
 * results so far and waits for the rest, and each POP returns to all that wait. No state is worked on twice,
 * so the run ends on any grammar, and no result is missed (Johnson, 1995).
 */
export class NetworkRun {
  readonly words: readonly string[];
  backupCount = 0;
  private readonly choices: { from: RunState; options: readonly Option[]; next: number }[] = [];
  /** By network and position. */
  private readonly calls = new Map<string, Call>();
  private readonly options = new Map<string, Option[]>();
  private readonly leaving: TerminalArc[][];

  constructor(
    readonly grammar: Grammar,
    lattice: Lattice,
    readonly usesTable: boolean,
  ) {
    this.leaving = terminalArcs(lattice, grammar.symbols).leaving;
    this.words = lattice.pieces;
  }

  *events(): Generator<RunEvent> {
    const first = this.enter(this.grammar.start, 0);
    for (let event: RunEvent | undefined = { kind: 'begin', state: first }; event; event = this.after(event))
      yield event;
  }

  /** The moves that are kept for backtracking, the next to be tried first. */
  *backups(): Generator<Move> {
    for (let choice = this.choices.length - 1; choice >= 0; choice--) {
      const { from, options, next } = this.choices[choice];
      for (let at = next; at < options.length; at++) yield { ...options[at], from };
    }
  }

  private after({ kind, state }: RunEvent): RunEvent | undefined {
    if (kind === 'accepts' || kind === 'trapped' || kind === 'exhausted') return undefined;
    return kind === 'begin' || kind === 'follows' ? this.goOn(state) : this.backUp(state);
  }

  private goOn(state: RunState): RunEvent {
    if (this.usesTable) {
      const key = state.node * (this.words.length + 1) + state.position;
      if (state.call.seen.has(key)) return { kind: 'seen', state };
      state.call.seen.add(key);
    }
    const options = this.optionsAt(state);
    return options.length === 0 ? { kind: 'stuck', state } : this.choose(state, options);
  }

  private choose(from: RunState, options: readonly Option[]): RunEvent {
    if (options.length > 1) this.choices.push({ from, options, next: 1 });
    this.backupCount += options.length - 1;
    return this.follow({ ...options[0], from });
  }

  private backUp(state: RunState): RunEvent {
    const choice = this.choices.at(-1);
    if (!choice) return { kind: 'exhausted', state };
    const move = { ...choice.options[choice.next++], from: choice.from };
    if (choice.next === choice.options.length) this.choices.pop();
    this.backupCount--;
    return { ...this.follow(move), isBackup: true };
  }

  private follow(move: Move): RunEvent {
    const { from, arc, word, result, returnTo } = move;
    if (returnTo) return { kind: 'follows', move, state: across(returnTo, from.position) };
    if (arc.kind === 'POP') return this.pop(move);
    if (arc.kind === 'PUSH' && !result) return this.push(move);
    return { kind: 'follows', move, state: across(move, word?.to ?? result?.end ?? from.position) };
  }

  private push(move: Move): RunEvent {
    const { from, arc } = move;
    const call = this.calls.get(`${arc.symbol} ${from.position}`);
    if (call && this.usesTable) {
      call.waiting.push(move);
      const results = call.ends.map((end) => ({ arc, result: { call, end } }));
      return results.length > 0 ? this.choose(from, results) : { kind: 'waits', move, state: from };
    }
    // With more levels than words one reads none, and a parse through it would have been found a level sooner.
    if (call && recursionDepth(move) > this.words.length - from.position)
      return { kind: 'trapped', move, state: from };
    return { kind: 'follows', move, state: this.enter(arc.symbol, from.position, move) };
  }

  private pop(move: Move): RunEvent {
    const { from, arc } = move;
    const { caller, waiting, ends } = from.call;
    ends.push(from.position);
    if (!caller && from.position === this.words.length) return { kind: 'accepts', move, state: from };
    const returns = waiting.map((returnTo) => ({ arc, returnTo }));
    return returns.length > 0 ? this.choose(from, returns) : { kind: 'early', move, state: from };
  }

  private enter(symbol: SymbolId, start: number, caller?: Move): RunState {
    const network = networkOf(this.grammar, symbol);
    const call: Call = { network, start, caller, waiting: caller ? [caller] : [], ends: [], seen: new Set() };
    this.calls.set(`${symbol} ${start}`, call);
    return { call, node: 0, position: start };
  }

  /** The arcs that the next word does not rule out. Kept, since a node may have a whole lexicon of them. */
  private optionsAt({ call: { network }, node, position }: RunState): Option[] {
    const key = `${network.symbol} ${node} ${position}`;
    return getOrAdd(this.options, key, () =>
      network.leaving[node].flatMap((arc) => this.waysAlong(arc, position)),
    );
  }

  private waysAlong(arc: NetworkArc, position: number): Option[] {
    const { grammar } = this;
    if (arc.kind !== 'CAT' && arc.kind !== 'WRD') {
      // A word that is tagged as the phrase is read at once, as a part of speech is.
      const tagged = this.leaving[position].filter(({ symbol }) => symbol === arc.symbol);
      return [
        ...tagged.map((word): Option => ({ arc: { ...arc, kind: 'CAT' }, word, rule: word.rule })),
        { arc },
      ];
    }
    return this.leaving[position].flatMap((word): Option[] => {
      if (word.category !== undefined && word.symbol === arc.symbol) return [{ arc, word, rule: word.rule }];
      if (arc.kind === 'WRD') return word.symbol === arc.symbol ? [{ arc, word }] : [];
      const rule = rulesUsing(grammar, word.symbol).find((at) => grammar.rules[at].lhs === arc.symbol);
      return rule === undefined ? [] : [{ arc, word, rule }];
    });
  }
}

/** How often the network that a PUSH asks for is on the return stack, with no word read since. */
export function recursionDepth({ from, arc }: Move): number {
  let depth = 0;
  for (let call: Call | undefined = from.call; call?.start === from.position; call = call.caller?.from.call)
    if (call.network.symbol === arc.symbol) depth++;
  return depth;
}

function across({ from, arc }: Move, position: number): RunState {
  return { call: from.call, node: arc.to, position };
}
