import { sharedPath } from '../support/shared';
import { assertPublished, numbersIn, timedBest } from './support/best-trees';
import { MASC } from './support/corpora';
import { medianTimes, timedProcess, versus } from './support/measure';

const RUNS = 5;

function timedBaseline() {
  const run = timedProcess([sharedPath('tools/baseline-viterbi.mjs'), MASC.grammar, MASC.sentences]);
  assertPublished(numbersIn(run.value));
  return run;
}

export default function* () {
  const [ours, theirs] = medianTimes(RUNS, [() => timedBest(MASC.sentences, 1, 1), timedBaseline]);
  yield versus({ work: 'MASC, 300 best trees, whole process', ours, peer: 'baseline', theirs, target: 6 });
}
