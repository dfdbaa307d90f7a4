import { t } from '@vscode/l10n';
import { firstFew, SHOWN } from '../../base/excerpt';
import { getOrAdd } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { NO_SYMBOL } from '../../grammar/symbols';
import { parserFor } from '../../parsing/parser';
import {
  cutShort,
  isFull,
  type Step,
  type Trace,
  type TraceContext,
  type TraceRequest,
} from '../steps/trace';
import { narrate, placeOf, returnNode } from './narration';
import type { Network } from './network';
import { type NetworkPart, networkPart, partOf } from './parts';
import { type Call, type Move, NetworkRun, type RunEvent, type RunState } from './run';

const SHOWN_BACKUPS = 4;

interface NetworkStep extends Step {
  /** The picture, as an index into the trace's parts, with the arc that is followed and the node reached in it. */
  readonly part: number;
  readonly arc?: number;
  readonly node?: number;
  /** The state after the step, and the position at which the pictured network was entered. */
  readonly place: string;
  readonly position: number;
  readonly stack: string;
  readonly start: number;
  /** The first few, the next to be tried first, as indices into the trace's backups. */
  readonly backups: readonly number[];
  readonly backupCount: number;
  /** The table's result that is found or reused. */
  readonly result?: number;
}

interface TableResult {
  /** Such as `NP [1,3]`. */
  readonly text: string;
  /** The step that found it. */
  readonly step: number;
}

interface NetworkTrace extends Trace<NetworkStep> {
  readonly words: readonly string[];
  readonly parts: readonly NetworkPart[];
  readonly table: readonly TableResult[];
  /** Each once, since one may be kept for thousands of steps. */
  readonly backups: readonly string[];
}

export const traceNetwork = (request: TraceRequest, context: TraceContext): NetworkTrace =>
  trace(request, context, false);

export const traceNetworkWithTable = (request: TraceRequest, context: TraceContext): NetworkTrace =>
  trace(request, context, true);

function trace(
  { sentence }: TraceRequest,
  { file, exact, control }: TraceContext,
  usesTable: boolean,
): NetworkTrace {
  const { lattice } = parserFor(file.grammar).tokenise(sentence, { exact });
  const run = new NetworkRun(file.grammar, lattice, usesTable);
  const recorder = new Recorder(file.grammar, lattice.pieces, run, usesTable);
  const { steps, parts, table } = recorder;
  for (const event of run.events()) {
    if (isFull(steps, control)) {
      const { part, node, place, position, stack, start, backups, backupCount } = steps[steps.length - 1];
      steps.push({ ...cutShort(), part, node, place, position, stack, start, backups, backupCount });
      break;
    }
    recorder.record(event);
  }
  return { steps, parts, table, backups: [...recorder.backups.keys()], words: lattice.pieces };
}

class Recorder {
  readonly steps: NetworkStep[] = [];
  readonly parts: NetworkPart[] = [];
  readonly table: TableResult[] = [];
  readonly backups = new Map<string, number>();
  private readonly partNumbers = new Map<string, number>();
  private readonly resultNumbers = new Map<string, number>();
  /** The step that first entered each network at each position. */
  private readonly entered = new Map<string, number>();

  constructor(
    private readonly grammar: Grammar,
    private readonly words: readonly string[],
    private readonly run: NetworkRun,
    private readonly usesTable: boolean,
  ) {}

  record(event: RunEvent): void {
    const { state, move } = event;
    const told = narrate(event, { symbols: this.grammar.symbols, words: this.words });
    const repeats = this.earlierStep(event);
    const known = this.table.length;
    const result = this.resultOf(event);
    const backups = this.firstBackups();
    const { backupCount } = this.run;
    const added = backupCount - (this.steps.at(-1)?.backupCount ?? 0) + Number(event.isBackup ?? false);
    const kept = [...backups.slice(0, added), ...(added > backups.length ? ['…'] : [])];
    this.steps.push({
      text: repeats === undefined ? told : t('{0} (Step {1} did this already.)', told, repeats + 1),
      details: [
        stateText(state),
        ...(added > 0 ? [t('Kept as backup: {0}', kept.join('; '))] : []),
        ...this.table.slice(known).map(({ text }) => t('Into the table: {0}', text)),
      ],
      range: this.grammar.rules[move?.rule ?? move?.arc.rule ?? -1]?.range,
      mark: repeats !== undefined || move?.result ? 'accent' : markOf(event),
      ...this.picture(event),
      place: placeOf(state),
      position: state.position,
      stack: stackText(state.call),
      start: (move?.from ?? state).call.start,
      backups: backups.map((text) => getOrAdd(this.backups, text, () => this.backups.size)),
      backupCount,
      result,
    });
  }

  /** A move is shown in the network that it starts from. */
  private picture({ state, move, kind }: RunEvent): Pick<NetworkStep, 'part' | 'arc' | 'node'> {
    if (move) {
      const { from, arc, result } = move;
      const leaves = kind !== 'follows' || arc.kind === 'POP' || (arc.kind === 'PUSH' && !result);
      return {
        part: this.partWith(from.call.network, arc.id),
        arc: arc.id,
        node: leaves ? arc.from : arc.to,
      };
    }
    const { network } = state.call;
    return { part: this.partWith(network, network.leaving[state.node][0]?.id ?? 0), node: state.node };
  }

  private partWith(network: Network, arc: number): number {
    const index = partOf(network, arc);
    const key = `${network.symbol} ${index}`;
    return getOrAdd(
      this.partNumbers,
      key,
      () => this.parts.push(networkPart(this.grammar, network, index)) - 1,
    );
  }

  private earlierStep({ kind, move }: RunEvent): number | undefined {
    if (kind !== 'follows' || move.arc.kind !== 'PUSH' || move.result) return undefined;
    const key = `${move.arc.symbol} ${move.from.position}`;
    const earlier = this.entered.get(key);
    if (earlier === undefined) this.entered.set(key, this.steps.length);
    return earlier;
  }

  private resultOf({ move }: RunEvent): number | undefined {
    if (!this.usesTable || !move || (move.arc.kind !== 'POP' && !move.result)) return undefined;
    const { call, end } = move.result ?? { call: move.from.call, end: move.from.position };
    const text = resultText(call, end);
    return getOrAdd(this.resultNumbers, text, () => this.table.push({ text, step: this.steps.length }) - 1);
  }

  private firstBackups(): string[] {
    const texts: string[] = [];
    for (const move of this.run.backups()) {
      if (texts.push(`${stateText(move.from)} ${this.moveText(move)}`) === SHOWN_BACKUPS) break;
    }
    return texts;
  }

  private moveText({ arc, result, returnTo }: Move): string {
    if (result) return `PUSH ${resultText(result.call, result.end)}`;
    if (returnTo) return `POP → ${returnNode(returnTo)}`;
    return arc.symbol === NO_SYMBOL ? arc.kind : `${arc.kind} ${this.grammar.symbols.name(arc.symbol)}`;
  }
}

function markOf({ kind }: RunEvent): Step['mark'] {
  if (kind === 'accepts') return 'good';
  if (kind === 'waits' || kind === 'seen') return 'accent';
  return kind === 'begin' || kind === 'follows' ? undefined : 'bad';
}

function resultText({ network, start }: Call, end: number): string {
  return `${network.name} [${start},${end}]`;
}

/** (node, position, return stack) */
function stateText(state: RunState): string {
  return `(${placeOf(state)}, ${state.position}, ${stackText(state.call)})`;
}

/** The top first. */
function stackText({ caller }: Call): string {
  const nodes: string[] = [];
  for (let push = caller; push && nodes.length <= SHOWN; push = push.from.call.caller)
    nodes.push(returnNode(push));
  return `[${firstFew(nodes)}]`;
}
