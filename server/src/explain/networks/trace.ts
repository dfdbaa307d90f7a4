import { t } from '@vscode/l10n';
import { firstFew, SHOWN } from '../../base/excerpt';
import { getOrAdd } from '../../base/memoize';
import { NO_SYMBOL } from '../../grammar/symbols';
import { parserFor } from '../../parsing/parser';
import {
  cutShort,
  isFull,
  Repetitions,
  type Step,
  type Trace,
  type TraceContext,
  type TraceRequest,
} from '../steps/trace';
import { narrate, placeOf, returnNode } from './narration';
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

export function traceNetwork(
  { sentence }: TraceRequest,
  context: TraceContext,
  usesTable = false,
): NetworkTrace {
  const { file, exact, control } = context;
  const { lattice } = parserFor(file.grammar).tokenise(sentence, { exact });
  const run = new NetworkRun(file.grammar, lattice, usesTable);
  const recorder = new Recorder(run);
  const { steps, parts, table } = recorder;
  for (const event of run.events()) {
    if (isFull(steps, control)) {
      const { part, node, place, position, stack, start, backups, backupCount } = steps[steps.length - 1];
      steps.push({ ...cutShort(), part, node, place, position, stack, start, backups, backupCount });
      break;
    }
    recorder.record(event);
  }
  return { steps, parts, table, backups: [...recorder.backups.keys()], words: run.words };
}

class Recorder {
  readonly steps: NetworkStep[] = [];
  readonly parts: NetworkPart[] = [];
  readonly table: TableResult[] = [];
  readonly backups = new Map<string, number>();
  private readonly partNumbers = new Map<string, number>();
  private readonly resultNumbers = new Map<string, number>();
  private readonly repetitions = new Repetitions();

  constructor(private readonly run: NetworkRun) {}

  record(event: RunEvent): void {
    const { kind, state, move } = event;
    const enters = kind === 'follows' && move.arc.kind === 'PUSH' && !move.result;
    const work = enters ? `${move.arc.symbol} ${move.from.position}` : undefined;
    const told = this.repetitions.remarkOn(narrate(event, this.run), work, this.steps.length);
    const known = this.table.length;
    const result = this.resultOf(event);
    const backups = this.firstBackups();
    const { backupCount } = this.run;
    const added = backupCount - (this.steps.at(-1)?.backupCount ?? 0) + Number(event.isBackup ?? false);
    const kept = [...backups.slice(0, added), ...(added > backups.length ? ['…'] : [])];
    this.steps.push({
      text: told.text,
      details: [
        stateText(state),
        ...(added > 0 ? [t('Kept as backup: {0}', kept.join('; '))] : []),
        ...this.table.slice(known).map(({ text }) => t('Into the table: {0}', text)),
      ],
      range: this.run.grammar.rules[move?.rule ?? move?.arc.rule ?? -1]?.range,
      mark: told.mark ?? markOf(event),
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
    const { network } = (move?.from ?? state).call;
    const index = partOf(network, (move?.arc ?? network.leaving[state.node].at(0))?.id ?? 0);
    const addPart = (): number => this.parts.push(networkPart(this.run.grammar, network, index)) - 1;
    const part = getOrAdd(this.partNumbers, `${network.symbol} ${index}`, addPart);
    if (!move) return { part, node: state.node };
    const { arc, result } = move;
    const leaves = kind !== 'follows' || arc.kind === 'POP' || (arc.kind === 'PUSH' && !result);
    return { part, arc: arc.id, node: leaves ? arc.from : arc.to };
  }

  private resultOf({ move }: RunEvent): number | undefined {
    if (!this.run.usesTable || !move || (move.arc.kind !== 'POP' && !move.result)) return undefined;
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
    return arc.symbol === NO_SYMBOL ? arc.kind : `${arc.kind} ${this.run.grammar.symbols.name(arc.symbol)}`;
  }
}

function markOf({ kind, move }: RunEvent): Step['mark'] {
  if (kind === 'accepts') return 'good';
  if (kind === 'waits' || kind === 'seen' || move?.result) return 'accent';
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
