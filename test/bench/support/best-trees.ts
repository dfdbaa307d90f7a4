import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { jsonLines } from '../../support/cli';
import { MASC } from './corpora';
import { CLI, timedProcess } from './measure';

export const numbersIn = (text) => text.trim().split('\n').map(Number);

/** The published values have six decimals. They come round again if the sentences do. */
export function assertPublished(logProbs, copies = 1) {
  const published = numbersIn(readFileSync(MASC.logProbs, 'utf8'));
  assert.equal(logProbs.length, copies * published.length);
  logProbs.forEach((logProb, at) =>
    assert.ok(Math.abs(logProb - published[at % published.length]) < 1e-5, `Sentence ${at + 1} differs.`),
  );
}

/** The whole process of `cfgw parse --best` on a file with so many copies of the MASC sentences. */
export function timedBest(input, copies, jobs) {
  const flags = ['--best', '--exact', '--json', '--jobs', String(jobs)];
  const run = timedProcess([CLI, 'parse', MASC.grammar, '--input', input, ...flags]);
  assertPublished(
    jsonLines(run.value).map(({ trees }) => trees[0].logProb),
    copies,
  );
  return run;
}
