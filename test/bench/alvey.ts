import assert from 'node:assert/strict';
import { scratchFolder } from '../support/cli';
import { runNltk } from '../support/nltk';
import { timedCounts } from './support/charts';
import { corpus } from './support/corpora';
import { medianTimes, versus, within } from './support/measure';
import { latencies } from './support/typing';

const SENTENCES = 40;
const RUNS = 5;
const TARGET = 100;
/** By the sentence's number, where NLTK's count is not the published one. */
const AS_NLTK_FINDS = { 213: '375', 225: '360', 229: '62' };

const NLTK_COUNTS = `
import time
parser = nltk.parse.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(data['text']))
result = {'ms': 0, 'counts': []}
for sentence in data['sentences']:
    if result['ms'] > data['limit']: break
    began = time.perf_counter()
    result['counts'].append(str(sum(1 for _ in parser.parse(sentence.split()))))
    result['ms'] += (time.perf_counter() - began) * 1000
`;

export default async function* () {
  const alvey = corpus('alvey');
  const agreed = alvey.counts.map((count, at) => AS_NLTK_FINDS[at + 1] ?? count);
  const [toTree] = await latencies({ ...alvey, counts: agreed }, ['preview']);
  yield within({ work: 'Alvey, an edit to the new tree', ours: toTree, most: 200 });

  const { text } = alvey;
  const [sentences, published] = [alvey.sentences, alvey.counts].map((all) => all.slice(0, SENTENCES));
  const [startUp, whole] = medianTimes(
    RUNS,
    [0, SENTENCES].map((length) => {
      const cwd = scratchFolder({ grammar: text, input: sentences.slice(0, length).join('\n') });
      return () => timedCounts(cwd, published.slice(0, length));
    }),
  );
  const ours = whole - startUp;
  // NLTK needs minutes for them all, so it is stopped once the comparison with the target is settled.
  const { ms, counts } = runNltk(NLTK_COUNTS, { text, sentences, limit: TARGET * ours });
  assert.deepEqual(counts, published.slice(0, counts.length));
  yield versus({
    work: `Alvey, ${SENTENCES} counts, the first pass, start-up subtracted`,
    ours,
    peer: 'NLTK',
    theirs: ms,
    target: TARGET,
    atLeast: counts.length < SENTENCES,
  });
}
