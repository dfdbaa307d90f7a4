import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/editing/diagnostics';
import { readGrammar } from '../../server/src/formalisms';
import { DEBOUNCE_MS } from '../../server/src/lsp/diagnostics';
import { runNltk } from '../support/nltk';
import { corpus } from './support/corpora';
import { median, percentile, versus } from './support/measure';
import { startTyping } from './support/typing';

const WARM_UPS = 10;
const EDITS = 60;

const NLTK_LOADS = `
import time
def load():
    began = time.perf_counter()
    nltk.CFG.fromstring(data)
    return (time.perf_counter() - began) * 1000
result = [load() for _ in range(3)]
`;

/** The 95th percentile of the time from an edit to `answer`. Each edit waits until the server is idle. */
async function latency(name, answer) {
  const typing = await startTyping(name);
  const times = [];
  for (let edit = 0; edit < WARM_UPS + EDITS; edit++) {
    const began = performance.now();
    await typing.edit();
    await typing[answer]();
    times.push(performance.now() - began);
    await typing.diagnostics();
  }
  const afresh = diagnostics(readGrammar(typing.text()), typing.uri, { maxProblemsPerCode: 100 });
  assert.deepEqual(await typing.diagnostics(), afresh);
  await typing.server.stop();
  return percentile(times.slice(WARM_UPS), 0.95);
}

export default async function* () {
  for (const name of ['commandtalk', 'atis']) {
    const { title, text } = corpus(name);
    const peer = { peer: 'NLTK loading it', theirs: median(runNltk(NLTK_LOADS, text)) };
    if (name === 'commandtalk') {
      const ours = (await latency(name, 'diagnostics')) - DEBOUNCE_MS;
      yield versus({ work: `${title}, an edit to diagnostics`, ours, ...peer, target: 5 });
    }
    yield versus({
      work: `${title}, an edit to a tree`,
      ours: await latency(name, 'preview'),
      ...peer,
      target: 2,
    });
  }
}
