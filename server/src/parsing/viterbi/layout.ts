import { type Lists, listsByKey, NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import type { RuleTable } from '../../grammar/rule-table';
import type { SymbolId, SymbolTable } from '../../grammar/symbols';
import { Automaton, type State } from './automaton';
import type { Views } from './kernel';
import { ABSENT, CANDIDATE, finite, MOVE, RUN, STATE, STEP, UNIT } from './records';

/** What the kernel parses with. No rule is empty. */
export interface WeightedRules {
  /** The table may have more symbols, which are nonterminals with no name. */
  readonly symbols: SymbolTable;
  readonly table: RuleTable;
  readonly logWeights: Float64Array;
}

type Region = 'states' | 'steps' | 'moves' | 'units' | List | 'horizons' | 'runs';
type List = 'symbols' | 'parts' | 'candidates' | 'queue' | 'possible' | 'due';

const ADDRESS = 4;

/** Where a grammar lies in the kernel's memory. The constructor lists the regions, in the order of their addresses. */
export class Layout {
  readonly addresses: Readonly<Record<Region, number>>;
  /** The symbols that some move takes are numbered densely, and each has a run at every fencepost. Else NONE. */
  readonly runNumbers: Int32Array;
  readonly runCount: number;
  private readonly automaton: Automaton;

  constructor(private readonly rules: WeightedRules) {
    const { symbolCount, count: ruleCount } = rules.table;
    const { stateCount, steps, moves } = (this.automaton = new Automaton(rules.table));
    const taken = [...new Set(moves.symbol)];
    this.runCount = taken.length;
    this.runNumbers = new Int32Array(symbolCount).fill(NONE);
    taken.forEach((symbol, number) => (this.runNumbers[symbol] = number));

    // Address 0 means none.
    let free = 16;
    const region = (count: number, size: number): number => {
      const address = free;
      free += 16 * Math.ceil((count * size) / 16);
      return address;
    };
    // A list has a spare place, since the kernel writes an item before it knows whether to keep it.
    const list = (count: number, size = ADDRESS): number => region(count + 1, size);
    this.addresses = {
      // The grammar, which `write` puts there.
      states: region(stateCount, STATE.size),
      steps: region(steps.move.length, STEP.size),
      moves: region(moves.symbol.length, MOVE.size),
      units: region(ruleCount, UNIT.size),
      // For the start in hand: the symbols and the parts of rules that have a row, and their steps.
      symbols: list(symbolCount),
      parts: list(stateCount - symbolCount),
      candidates: list(steps.move.length, CANDIDATE.size),
      // For the cell in hand: the symbols that await unit rules, the steps that can be taken, and their moves.
      queue: list(symbolCount),
      possible: list(steps.move.length, 2 * ADDRESS),
      due: list(moves.symbol.length),
      // For the sentence. By run number: the end after the symbol's last start; and then the end after all.
      horizons: list(this.runCount, RUN.size),
      // The runs of each fencepost, and above them the rows, as far as the sentence needs.
      runs: free,
    };
  }

  stateAt(state: State): number {
    return this.addresses.states + STATE.size * state;
  }

  symbolOf(address: number): SymbolId {
    return (address - this.addresses.states) / STATE.size;
  }

  horizonAt(runNumber: number): number {
    return this.addresses.horizons + RUN.size * runNumber;
  }

  runsAt(post: number): number {
    return this.addresses.runs + RUN.size * this.runCount * post;
  }

  /** Writes the grammar's records. */
  write(memory: Views): void {
    this.writeSteps(memory);
    this.writeMoves(memory);
    this.writeUnitRules(memory);
  }

  private writeSteps({ ints, floats }: Views): void {
    const { stateCount, steps, moves } = this.automaton;
    const { first, values } = this.stepLists();
    const stepAt = (index: number): number => this.addresses.steps + STEP.size * index;
    for (let state = 0, at = this.stateAt(0); state < stateCount; state++, at += STATE.size) {
      ints[(at + STATE.steps) >> 2] = stepAt(first[2 * state]);
      ints[(at + STATE.stepsEnd) >> 2] = stepAt(first[2 * state + 1]);
      ints[(at + STATE.takersEnd) >> 2] = stepAt(first[2 * state + 2]);
    }
    for (let index = 0, at = stepAt(0); index < values.length; index++, at += STEP.size) {
      const step = values[index];
      const rule = steps.rule[step];
      floats[(at + STEP.weight) >> 3] = rule === NONE ? 0 : finite(this.rules.logWeights[rule]);
      ints[(at + STEP.rule) >> 2] = rule;
      ints[(at + STEP.move) >> 2] = this.addresses.moves + MOVE.size * steps.move[step];
      ints[(at + STEP.run) >> 2] = RUN.size * this.runNumbers[moves.symbol[steps.move[step]]];
      ints[(at + STEP.from) >> 2] = this.stateAt(steps.from[step]);
    }
  }

  /** Two lists a state: its steps by nonterminals; and, for a terminal, the steps that take it, state by state. */
  private stepLists(): Lists {
    const { stateCount, steps, moves } = this.automaton;
    const symbolOf = (step: number): SymbolId => moves.symbol[steps.move[step]];
    const keyOf = (step: number): number =>
      this.rules.symbols.isTerminal(symbolOf(step)) ? 2 * symbolOf(step) + 1 : 2 * steps.from[step];
    const firstAlike = new PairMap();
    const groups = steps.from.map((from, step) => {
      if (keyOf(step) === 2 * from) return step;
      if (firstAlike.get(from, symbolOf(step)) === NONE) firstAlike.add(from, symbolOf(step), step);
      return firstAlike.get(from, symbolOf(step));
    });
    const grouped = listsByKey(groups.length, groups).values;
    return listsByKey(2 * stateCount, grouped.map(keyOf), grouped);
  }

  private writeMoves({ ints, floats }: Views): void {
    const { stateCount, steps, moves } = this.automaton;
    // By state: the run of the one symbol that can come next, or `runCount` if there is no such one.
    const needs = new Int32Array(stateCount).fill(NONE).fill(this.runCount, 0, this.rules.table.symbolCount);
    steps.from.forEach((from, step) => {
      const run = this.runNumbers[moves.symbol[steps.move[step]]];
      needs[from] = needs[from] === NONE || needs[from] === run ? run : this.runCount;
    });
    moves.target.forEach((target, move) => {
      const at = this.addresses.moves + MOVE.size * move;
      floats[(at + MOVE.score) >> 3] = ABSENT;
      ints[(at + MOVE.target) >> 2] = this.stateAt(target);
      ints[(at + MOVE.run) >> 2] = RUN.size * this.runNumbers[moves.symbol[move]];
      ints[(at + MOVE.horizon) >> 2] = this.horizonAt(needs[target]);
    });
  }

  private writeUnitRules({ ints, floats }: Views): void {
    const { table, logWeights } = this.rules;
    const { symbolCount, lhs, rhs } = table;
    const children = lhs.map((_, rule) => (table.lengthOf(rule) === 1 ? rhs.values[rhs.first[rule]] : NONE));
    const { first, values } = listsByKey(symbolCount, children);
    const { units } = this.addresses;
    for (let symbol = 0, at = this.stateAt(0); symbol < symbolCount; symbol++, at += STATE.size) {
      ints[(at + STATE.units) >> 2] = units + UNIT.size * first[symbol];
      ints[(at + STATE.unitsEnd) >> 2] = units + UNIT.size * first[symbol + 1];
    }
    for (let index = 0, at = units; index < values.length; index++, at += UNIT.size) {
      const rule = values[index];
      floats[(at + UNIT.weight) >> 3] = finite(logWeights[rule]);
      ints[(at + UNIT.rule) >> 2] = rule;
      ints[(at + UNIT.parent) >> 2] = this.stateAt(lhs[rule]);
    }
  }
}
