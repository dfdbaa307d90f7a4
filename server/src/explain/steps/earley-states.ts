import { t } from '@vscode/l10n';
import { firstFew, lastFew, SHOWN } from '../../base/excerpt';
import { isPartOfSpeech } from '../../grammar/parts-of-speech';
import type { GrammarFile } from '../../notation/grammar-file';
import { describeSymbol, joinSides } from '../../notation/write/describe';
import type { EarleyChart, State } from '../../parsing/earley/chart';

export interface ShownState {
  readonly lhs: string;
  /** The right side, before and after the dot. */
  readonly found: string;
  readonly sought: string;
  readonly start: number;
  readonly end: number;
  readonly operation: 'start' | 'predictor' | 'scanner' | 'completer';
  /** The step that adds it. */
  readonly step: number;
  /** Each way in which its dot came over a nonterminal: the state before, the complete one, and the step. */
  readonly backpointers: [previous: number, complete: number, step: number][];
}

/** The states as the textbook numbers them: S0 asks for the start symbol, and no part of speech is predicted. */
export class ShownStates {
  readonly list: ShownState[];
  private readonly numbers = new Map<State, number>();

  constructor(
    private readonly file: GrammarFile,
    private readonly chart: EarleyChart,
  ) {
    const sought = describeSymbol(file, chart.goal);
    this.list = [
      { lhs: 'γ', found: '', sought, start: 0, end: 0, operation: 'start', step: 0, backpointers: [] },
    ];
  }

  isHidden(state: State): boolean {
    const { chart } = this;
    const { grammar } = this.file;
    return chart.dot(state) === 0 && isPartOfSpeech(grammar, grammar.rules[chart.rule(state)].lhs);
  }

  /** NONE, the cause of the first predictions, is S0. */
  numberOf(state: State): number {
    return this.numbers.get(state) ?? 0;
  }

  add(state: State, operation: ShownState['operation'], step: number): number {
    const { chart, file } = this;
    const { lhs, rhs } = file.grammar.rules[chart.rule(state)];
    const dot = chart.dot(state);
    const names = (from: number, to: number): string[] =>
      rhs.slice(Math.max(0, from), to).map((symbol) => describeSymbol(file, symbol));
    this.numbers.set(state, this.list.length);
    this.list.push({
      lhs: describeSymbol(file, lhs),
      found: lastFew(names(dot - SHOWN - 1, dot)),
      sought: firstFew(names(dot, dot + SHOWN + 1)),
      start: chart.states.start(state),
      end: chart.states.end(state),
      operation,
      step,
      backpointers: [],
    });
    return this.list.length - 1;
  }

  /** As the command prints it, with its latest backpointer. */
  line(number: number): string {
    const { lhs, found, sought, start, end, operation, backpointers } = this.list[number];
    const names = {
      start: t('Start'),
      predictor: t('Predictor'),
      scanner: t('Scanner'),
      completer: t('Completer'),
    };
    const dotted = joinSides(lhs, `${found} • ${sought}`.trim());
    const from = backpointers.slice(-1).map(([previous, complete]) => `S${previous} + S${complete}`);
    return [`S${number}`.padEnd(4), dotted, `[${start},${end}]`, names[operation], ...from].join('  ');
  }
}

/** S3, or S3–S5 for a run of numbers. */
export function stateNames(numbers: readonly number[]): string {
  const isRun = numbers.length > 2 && numbers.every((number, at) => number === numbers[0] + at);
  const names = numbers.map((number) => `S${number}`);
  return isRun ? `${names[0]}–${names.at(-1)}` : firstFew(names, ', ');
}
