import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { readGrammar } from '../../../server/src/formalisms';
import { parserFor } from '../../../server/src/parsing/parser';
import { runNltk } from '../../support/nltk';
import { ROOT } from '../../support/shared';
import { corpus } from './corpora';
import { median, timed, versus } from './measure';

const WARM_UPS = 10;
const RUNS = 21;
const NLTK_SECONDS = 60;
const NEARLEY_SECONDS = 10;

const NLTK_CHARTS = `
import time
from nltk.parse.earleychart import IncrementalLeftCornerChartParser
grammar = nltk.CFG.fromstring(data['text'])
parser = IncrementalLeftCornerChartParser(grammar)
result = {'ms': 0, 'accepted': []}
for sentence in data['sentences']:
    if result['ms'] > data['limit']: break
    words = sentence.split()
    began = time.perf_counter()
    try: chart = parser.chart_parse(words)
    except ValueError: chart = None
    result['ms'] += (time.perf_counter() - began) * 1000
    whole = chart.select(start=0, end=len(words), is_complete=True, lhs=grammar.start()) if chart else []
    result['accepted'].append(len(list(whole)) > 0)
`;

/** Every sentence's chart and count, beside NLTK's charts and nearley's parses. */
export function* chartRows(name, target) {
  const { title, text, sentences, counts } = corpus(name);
  const { grammar } = readGrammar(text);
  const parser = parserFor(grammar);
  const countAll = () => sentences.map((sentence) => String(parser.parse(sentence, { exact: true }).count()));
  const runs = Array.from({ length: WARM_UPS + RUNS }, () => timed(countAll));
  for (const { value } of runs) assert.deepEqual(value, counts);
  const ours = median(runs.slice(WARM_UPS).map(({ ms }) => ms));
  const work = `${title}, ${sentences.length} sentences, chart and count`;

  const { ms, accepted } = runNltk(NLTK_CHARTS, { text, sentences, limit: NLTK_SECONDS * 1000 });
  accepted.forEach((theirs, at) => assert.equal(theirs, counts[at] !== '0', sentences[at]));
  yield versus({ work, ours, peer: 'NLTK', theirs: ms, target, atLeast: accepted.length < counts.length });

  const nearley = runNearley(grammar, sentences);
  nearley.counts.forEach((theirs, at) => assert.equal(theirs, counts[at], sentences[at]));
  const atLeast = nearley.counts.length < counts.length;
  const peer = atLeast ? `nearley, stopped after ${nearley.counts.length} sentences` : 'nearley';
  yield versus({ work, ours, peer, theirs: nearley.ms, target: 1, atLeast });
}

/** One sentence can take it for ever, or all its memory, so it has a process of its own. */
function runNearley({ rules, symbols, start }, sentences) {
  const spell = (symbol) =>
    symbols.isTerminal(symbol) ? { literal: symbols.name(symbol) } : symbols.name(symbol);
  const input = JSON.stringify({
    ParserRules: rules.map(({ lhs, rhs }) => ({ name: spell(lhs), symbols: rhs.map(spell) })),
    ParserStart: spell(start),
    sentences,
  });
  const options = { input, encoding: 'utf8', timeout: NEARLEY_SECONDS * 1000 };
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [join(ROOT, 'test/bench/support/nearley.mjs')],
    options,
  );
  const stoppedAt = Date.now();
  assert.ok(stdout, stderr);
  const [beganAt, ...lines] = stdout.trim().split('\n');
  const done = lines.map((line) => JSON.parse(line));
  const endedAt = done.length === sentences.length ? done.at(-1).at : stoppedAt;
  return { ms: endedAt - Number(beganAt), counts: done.map(({ count }) => String(count)) };
}
