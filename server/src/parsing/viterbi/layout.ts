import { type Lists, listsByKey } from '../../base/integer-lists';
import type { CompiledGrammar } from '../cky/compiled-grammar';
import { ABSENT } from './score-rows';
import type { Steps } from './steps';

// The sizes in bytes of the records that viterbi.wat describes.
export const STATE = 32;
export const STEP = 24;
export const RUN = 16;
const UNIT = 16;
const MOVE = 24;

type Part =
  'states' | 'steps' | 'units' | 'moves' | 'active' | 'withUnits' | 'ring' | 'present' | 'due' | 'useful';

/** The address of each part of the kernel's memory. What grows with the sentence begins at `runs`. */
export interface Layout extends Readonly<Record<Part | 'runs', number>> {
  /** The steps in the order of their records: by state, and then those that take a terminal, by that. */
  readonly stepLists: Lists;
}

export function layOut({ grammar, symbolCount, completions }: CompiledGrammar, steps: Steps): Layout {
  const { stateCount, stepFrom, stepMove, moveSymbol } = steps;
  const keys = stepFrom.map((from, step) => {
    const symbol = moveSymbol[stepMove[step]];
    return grammar.symbols.isTerminal(symbol) ? stateCount + symbol : from;
  });
  let used = 16;
  const take = (bytes: number): number => {
    const address = used;
    used += 16 * Math.ceil(bytes / 16);
    return address;
  };
  const list = (length: number): number => take(4 * (length + 1));
  return {
    stepLists: listsByKey(stateCount + symbolCount, keys),
    states: take(STATE * stateCount),
    steps: take(STEP * stepMove.length),
    units: take(UNIT * completions.first[symbolCount]),
    moves: take(MOVE * moveSymbol.length),
    active: list(stateCount),
    withUnits: list(symbolCount),
    ring: list(symbolCount),
    present: list(stateCount),
    due: list(moveSymbol.length),
    useful: list(steps.rightCount),
    runs: used,
  };
}

export function writeRecords(
  compiled: CompiledGrammar,
  steps: Steps,
  layout: Layout,
  memory: ArrayBuffer,
): void {
  const [ints, floats] = [new Int32Array(memory), new Float64Array(memory)];
  const { symbolCount, completions, lhs } = compiled;
  const { stepLists } = layout;
  for (let state = 0, at = layout.states >> 2; state < steps.stateCount; state++, at += STATE >> 2) {
    ints[at + 1] = layout.steps + STEP * stepLists.first[state];
    ints[at + 2] = layout.steps + STEP * stepLists.first[state + 1];
    ints[at + 5] = layout.useful + 4 * Math.max(steps.needs[state], 0);
    if (state >= symbolCount) continue;
    ints[at + 3] = layout.units + UNIT * completions.first[state];
    ints[at + 4] = layout.units + UNIT * completions.first[state + 1];
  }
  stepLists.values.forEach((step, index) => {
    const at = (layout.steps + STEP * index) >> 2;
    floats[at >> 1] = steps.stepWeight[step];
    ints[at + 2] = steps.stepRule[step];
    ints[at + 3] = layout.moves + MOVE * steps.stepMove[step];
    ints[at + 4] = RUN * steps.stepRight[step];
    ints[at + 5] = layout.states + STATE * steps.stepFrom[step];
  });
  completions.values.subarray(0, completions.first[symbolCount]).forEach((rule, index) => {
    const at = (layout.units + UNIT * index) >> 2;
    floats[at >> 1] = steps.logWeight[rule];
    ints[at + 2] = rule;
    ints[at + 3] = layout.states + STATE * lhs[rule];
  });
  steps.moveTarget.forEach((target, move) => {
    const at = (layout.moves + MOVE * move) >> 2;
    floats[at >> 1] = ABSENT;
    ints[at + 3] = layout.states + STATE * target;
    ints[at + 4] = RUN * steps.moveRight[move];
  });
}
