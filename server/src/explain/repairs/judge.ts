import { type Control, Refusal } from '../../base/control';
import type { Grammar } from '../../grammar/grammar';
import type { SentenceTest } from '../../notation/grammar-file';
import { parserFor } from '../../parsing/parser';
import { runTest, type TestResult } from '../../parsing/run-tests';

export type Test = Pick<SentenceTest, 'sentence' | 'expectation'>;

/** In the units of a rule's cost. */
const ADJUST = { broken: 3, mended: -2, perLogTrees: 1, endless: 8 };

export interface Verdict {
  readonly cost: number;
  /** Sentences of tests that pass now and would fail. */
  readonly breaks: readonly string[];
}

export function isRejection({ expectation }: Test): boolean {
  return expectation.kind === 'reject' || (expectation.kind === 'count' && expectation.count === '0');
}

/** The natural logarithm of a count, and a fixed high price for an infinite one. */
export function costOfTrees(count: string): number {
  if (count === 'infinite') return ADJUST.endless;
  return ADJUST.perLogTrees * (count.length < 300 ? Math.log(Number(count) || 1) : count.length * Math.LN10);
}

/** Tells what a changed grammar does to the author's tests: to every `reject` test, and to the shortest others. */
export class Judge {
  private readonly rejections: string[];
  private readonly others: { readonly test: Test; readonly before: TestResult }[];

  constructor(
    grammar: Grammar,
    tests: readonly Test[],
    mostOthers: number,
    private readonly options: { readonly exact?: boolean; readonly control: Control },
  ) {
    const shortestFirst = tests.toSorted((a, b) => a.sentence.length - b.sentence.length);
    const run = (test: Test): { test: Test; before: TestResult }[] => {
      try {
        return [{ test, before: runTest(grammar, test, options) }];
      } catch (error) {
        // A test beyond a limit does not pass, so it cannot be broken. A spent budget has no message.
        if (error instanceof Refusal && error.message !== '') return [];
        throw error;
      }
    };
    this.rejections = shortestFirst
      .filter(isRejection)
      .flatMap(run)
      .flatMap(({ test, before }) => (before.passed ? [test.sentence] : []));
    this.others = shortestFirst
      .filter((test) => !isRejection(test))
      .slice(0, mostOthers)
      .flatMap(run);
  }

  /** A sentence that is rightly rejected now, and that the grammar would accept. */
  wronglyAccepted(grammar: Grammar): string | undefined {
    const parser = parserFor(grammar);
    const at = this.rejections.findIndex((sentence) => parser.parse(sentence, this.options).accepted);
    if (at < 0) return undefined;
    // The next candidate is likely to fall to the same test.
    this.rejections.unshift(this.rejections.splice(at, 1)[0]);
    return this.rejections[0];
  }

  weigh(grammar: Grammar): Verdict {
    const breaks: string[] = [];
    let cost = 0;
    for (const { test, before } of this.others) {
      const after = runTest(grammar, test, this.options);
      if (after.passed && !before.passed) cost += ADJUST.mended;
      else if (before.count !== '0')
        cost += (costOfTrees(after.count) - costOfTrees(before.count)) / this.others.length;
      if (before.passed && !after.passed) breaks.push(test.sentence);
    }
    return { cost: cost + ADJUST.broken * breaks.length, breaks };
  }
}
