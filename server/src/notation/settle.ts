import { LIMITS } from '../base/limits';
import { Evidence } from './guess/evidence';
import { FIRST_GUESSES, guess, type Guessed } from './guess/guess';
import { type Context, type Passage, readPassage } from './passage';
import { LeftSides } from './rules/left-sides';
import { RulePool } from './rules/pack';
import type { LineStyle } from './reading';

/** Passages that were all read under the very guesses that their evidence gives. */
export interface Settled extends Context, Guessed {
  readonly pool: RulePool;
  readonly passages: readonly Passage[];
  readonly evidence: Evidence;
}

type Start = Context & { readonly pool: RulePool };

/** One passage in so many is read first, so that the others are most likely read only once. */
const SAMPLE_STEP = 16;

export function settleAfresh(
  texts: readonly (Passage | string)[],
  fileName: string,
  style: LineStyle,
): Settled | undefined {
  const pool = new RulePool();
  const start = { ...style, pool, guesses: FIRST_GUESSES, leftSides: new LeftSides(pool.names) };
  const isSampled = (_: unknown, at: number): boolean => at % SAMPLE_STEP === 0 || at === texts.length - 1;
  const sample = settle(texts.filter(isSampled), fileName, start);
  if (!sample || sample.passages.length === texts.length) return sample;
  let next = 0;
  return settle(
    texts.map((text, at) => (isSampled(text, at) ? sample.passages[next++] : text)),
    fileName,
    sample,
  );
}

/**
 * Reads what is still text, guesses again, and reads again whatever that changes, until nothing does. The evidence
 * for a guess depends only on earlier guesses, so this ends, and at the same reading whatever it starts from.
 * Undefined past the limit on rules.
 */
export function settle(
  pieces: readonly (Passage | string)[],
  fileName: string,
  start: Start,
): Settled | undefined {
  const { pool, syntax, oddArrow } = start;
  for (let context: Context = start; ;) {
    const passages: Passage[] = [];
    const evidence = new Evidence();
    let [offset, alternatives] = [0, 0];
    for (const piece of pieces) {
      const passage = typeof piece === 'string' ? readPassage(piece, context, pool) : piece;
      if ((alternatives += passage.alternativeCount) > LIMITS.rules) return undefined;
      passages.push(passage);
      evidence.absorb(passage.evidence, offset);
      offset += passage.text.length;
    }
    const leftSides = new LeftSides(
      pool.names,
      passages.map((passage) => passage.leftSides),
    );
    const guessed = guess(evidence, leftSides, fileName, oddArrow);
    const stand = JSON.stringify(guessed.guesses) === JSON.stringify(context.guesses);
    const changed = leftSides.changedSince(context.leftSides);
    const isStale = ({ asked }: Passage): boolean =>
      !stand || (changed.size > 0 && asked.some((name) => changed.has(name)));
    pieces = passages.map((passage) => (isStale(passage) ? passage.text : passage));
    if (pieces.every((piece) => typeof piece !== 'string'))
      return { ...guessed, pool, syntax, oddArrow, leftSides, passages, evidence };
    context = { syntax, oddArrow, guesses: guessed.guesses, leftSides };
  }
}
