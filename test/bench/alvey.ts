import assert from 'node:assert/strict';
import { readSentenceFile } from '../../server/src/notation/tests/sentence-file';
import { countWith, readFeatures, sharedText } from '../support/feature-grammars';
import { runNltk } from '../support/nltk';
import { median, timed, versus } from './support/measure';

const SENTENCES = 40;
const RUNS = 5;
const TARGET = 100;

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

/** Neither side's reading is timed. Each run reads the grammar afresh, so it reuses no earlier run's unifications. */
export default function* () {
  const text = sharedText('alvey/alvey.fcfg');
  const tests = readSentenceFile(sharedText('alvey/alvey_sentences.txt')).tests.slice(0, SENTENCES);
  const sentences = tests.map(({ sentence }) => sentence);
  const published = tests.map(({ expectation }) => expectation.count);
  const times = Array.from({ length: RUNS }, () => {
    const file = readFeatures(text);
    const { ms, value } = timed(() => sentences.map((sentence) => countWith(file, sentence)));
    assert.deepEqual(value, published);
    return ms;
  });
  const ours = median(times);
  // NLTK needs minutes for them all, so it is stopped once the comparison with the target is settled.
  const { ms, counts } = runNltk(NLTK_COUNTS, { text, sentences, limit: TARGET * ours });
  assert.deepEqual(counts, published.slice(0, counts.length));
  yield versus({
    work: `Alvey, first ${SENTENCES} sentences, chart with features and count`,
    ours,
    peer: 'NLTK',
    theirs: ms,
    target: TARGET,
    atLeast: counts.length < SENTENCES,
  });
}
