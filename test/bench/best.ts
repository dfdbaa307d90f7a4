import { sharedPath } from '../support/shared';
import { assertPublished, numbersIn, timedBest } from './support/best-trees';
import { MASC } from './support/corpora';
import { median, timedProcess, versus } from './support/measure';

const RUNS = 3;

export default function* () {
  const [ours, theirs] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    const baseline = timedProcess([sharedPath('tools/baseline-viterbi.mjs'), MASC.grammar, MASC.sentences]);
    assertPublished(numbersIn(baseline.value));
    theirs.push(baseline.ms);
    ours.push(timedBest(MASC.sentences, 1, 1).ms);
  }
  const work = 'MASC, 300 best trees, whole process';
  yield versus({ work, ours: median(ours), peer: 'baseline', theirs: median(theirs), target: 4 });
}
