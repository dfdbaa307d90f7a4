import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/cli';
import { timedBest } from './support/best-trees';
import { MASC } from './support/corpora';
import { median, versus } from './support/measure';

const COPIES = 10;
const RUNS = 5;

export default function* () {
  const input = join(scratchFolder({ input: readFileSync(MASC.sentences, 'utf8').repeat(COPIES) }), 'input');
  const runs = Array.from({ length: RUNS }, () => [1, 2].map((jobs) => timedBest(input, COPIES, jobs)));
  for (const [one, two] of runs)
    assert.ok(one.value === two.value, 'Two jobs print something else than one.');
  yield versus({
    work: 'MASC, 3,000 best trees, `--jobs 2`',
    ours: median(runs.map(([, two]) => two.ms)),
    peer: 'one job',
    theirs: median(runs.map(([one]) => one.ms)),
    target: 1.75,
  });
}
