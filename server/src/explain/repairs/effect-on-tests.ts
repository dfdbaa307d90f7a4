/** What a repair would do to the author's tests: they are run before it, and again with it. */
import { BudgetSpent, type Control, orRefusal, Refusal } from '../../base/control';
import type { Grammar } from '../../grammar/grammar';
import type { SentenceTest } from '../../notation/grammar-file';
import { parserFor } from '../../parsing/parser';
import { isRejection, runTest, type TestResult } from '../../parsing/run-tests';

export type Test = Pick<SentenceTest, 'sentence' | 'expectation'>;

const INFINITE_AMBIGUITY = 8;
/** Of the tests that are run once to find those that fail, for each that is run with every repair. */
const LOOKED_THROUGH = 10;

/** How the tests fare before any repair. */
export interface Baseline {
  /** The sentences of the `reject` tests that pass. A repair that accepts one is ruled out. */
  readonly rejected: string[];
  /** Some of the other tests: the shortest that fail and that pass. A repair that breaks one is only ranked lower. */
  readonly others: readonly { readonly test: Test; readonly before: TestResult }[];
  readonly options: { readonly exact?: boolean; readonly control: Control };
}

export function baselineOf(
  grammar: Grammar,
  tests: readonly Test[],
  mostOthers: number,
  options: Baseline['options'],
): Baseline {
  const run = (test: Test): Baseline['others'] => {
    const before = orRefusal(() => runTest(grammar, test, options));
    if (before instanceof BudgetSpent) throw before;
    // A test that is beyond a limit does not pass, so no repair can break it.
    return before instanceof Refusal ? [] : [{ test, before }];
  };
  const shortestFirst = tests.toSorted((a, b) => a.sentence.length - b.sentence.length);
  const rejections = shortestFirst.filter(isRejection).flatMap(run);
  const others = shortestFirst
    .filter((test) => !isRejection(test))
    .slice(0, LOOKED_THROUGH * mostOthers)
    .flatMap(run);
  const shortest = (passed: boolean): Baseline['others'] =>
    others.filter(({ before }) => before.passed === passed).slice(0, mostOthers);
  const rejected = rejections.filter(({ before }) => before.passed).map(({ test }) => test.sentence);
  return { rejected, others: [...shortest(false), ...shortest(true)], options };
}

/** A sentence that must stay rejected, and that the repaired grammar accepts. */
export function wronglyAccepted(repaired: Grammar, { rejected, options }: Baseline): string | undefined {
  const at = rejected.findIndex((sentence) => parserFor(repaired).parse(sentence, options).accepted);
  if (at < 0) return undefined;
  // Move to front: the next repair is likely to fall to the same test.
  const [sentence] = rejected.splice(at, 1);
  rejected.unshift(sentence);
  return sentence;
}

interface Effect {
  readonly breaks: string[];
  readonly mends: number;
  /** The mean rise in `ambiguityOf` among the sentences that had a tree. */
  readonly ambiguity: number;
}

export function effectOnTests(repaired: Grammar, { others, options }: Baseline): Effect {
  const breaks: string[] = [];
  let [mends, ambiguity] = [0, 0];
  for (const { test, before } of others) {
    const after = runTest(repaired, test, options);
    if (before.passed && !after.passed) breaks.push(test.sentence);
    if (!before.passed && after.passed) mends++;
    else if (before.count !== '0')
      ambiguity += (ambiguityOf(after.count) - ambiguityOf(before.count)) / others.length;
  }
  return { breaks, mends, ambiguity };
}

/** The natural logarithm of a count of trees. Of one too great for a float, the number of digits tells enough. */
export function ambiguityOf(count: string): number {
  if (count === 'infinite') return INFINITE_AMBIGUITY;
  return count.length < 300 ? Math.log(Number(count) || 1) : count.length * Math.LN10;
}
