/** What a repair would do to the author's tests: they are run before it, and again with it. */
import { BudgetSpent, type Control, orRefusal, Refusal } from '../../base/control';
import type { Grammar } from '../../grammar/grammar';
import type { SentenceTest } from '../../notation/grammar-file';
import { parserFor } from '../../parsing/parser';
import { isRejection, runTest, type TestResult } from '../../parsing/run-tests';

export type Test = Pick<SentenceTest, 'sentence' | 'expectation'>;

/** Added to the cost of a repair's rules. */
const COST = { brokenTest: 3, mendedTest: -2, infiniteAmbiguity: 8 };

/** How the tests fare before any repair. */
export interface Baseline {
  /** The sentences of the `reject` tests that pass. A repair that accepts one is ruled out. */
  readonly rejected: string[];
  /** The shortest of the other tests. A repair that breaks one is only ranked lower. */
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
  const others = shortestFirst.filter((test) => !isRejection(test)).slice(0, mostOthers);
  const rejected = rejections.filter(({ before }) => before.passed).map(({ test }) => test.sentence);
  return { rejected, others: others.flatMap(run), options };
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

/** A repair pays for each test that it breaks and for the mean rise in ambiguity, and gains by each that it mends. */
export function effectOnTests(
  repaired: Grammar,
  { others, options }: Baseline,
): { cost: number; breaks: string[] } {
  const breaks: string[] = [];
  let cost = 0;
  for (const { test, before } of others) {
    const after = runTest(repaired, test, options);
    if (before.passed && !after.passed) breaks.push(test.sentence);
    if (!before.passed && after.passed) cost += COST.mendedTest;
    else if (before.count !== '0')
      cost += (ambiguityOf(after.count) - ambiguityOf(before.count)) / others.length;
  }
  return { cost: cost + COST.brokenTest * breaks.length, breaks };
}

/** The natural logarithm of a count of trees. Of one too great for a float, the number of digits tells enough. */
export function ambiguityOf(count: string): number {
  if (count === 'infinite') return COST.infiniteAmbiguity;
  return count.length < 300 ? Math.log(Number(count) || 1) : count.length * Math.LN10;
}
