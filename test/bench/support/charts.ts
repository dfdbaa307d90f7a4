import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { readGrammar } from '../../../server/src/formalisms';
import { jsonLines, scratchFolder } from '../../support/cli';
import { runNltk } from '../../support/nltk';
import { ROOT } from '../../support/shared';
import { corpus } from './corpora';
import { CLI, medianTimes, timed, timedProcess, versus } from './measure';

const PASSES = 20;
/** NLTK compiles nothing as it runs, so its passes take about the same time, and twenty would take minutes. */
const NLTK_PASSES = 2;
const RUNS = 7;
const TARGET = 500;
const NEARLEY_SECONDS = 10;

const NLTK_CHARTS = `
import time
from nltk.parse.earleychart import IncrementalLeftCornerChartParser
grammar = nltk.CFG.fromstring(data['text'])
parser = IncrementalLeftCornerChartParser(grammar)
def accepts(words):
    try: chart = parser.chart_parse(words)
    except ValueError: return False
    return any(True for _ in chart.select(start=0, end=len(words), is_complete=True, lhs=grammar.start()))
result = []
for _ in range(data['passes']):
    began = time.perf_counter()
    accepted = [accepts(sentence.split()) for sentence in data['sentences']]
    result.append({'ms': (time.perf_counter() - began) * 1000, 'accepted': accepted})
`;

/** Every sentence's count by `cfgw parse`, beside NLTK's charts and nearley's parses. */
export function* chartRows(name) {
  const source = corpus(name);
  const { title, text, sentences, counts } = source;
  const [ours, theirs] = [ourTimes(source), nltkTimes(source)];
  const row = (way, work, target?) =>
    versus({ work: `${title}, ${work}`, ours: ours[way], peer: 'NLTK', theirs: theirs[way], target });
  yield row('mean', `${sentences.length} counts, mean pass, start-up subtracted`, TARGET);
  yield row('first', 'the first pass, start-up subtracted');
  yield row('whole', 'one pass, whole process');

  const nearley = runNearley(readGrammar(text).grammar, sentences);
  nearley.counts.forEach((theirs, at) => assert.equal(theirs, counts[at], sentences[at]));
  const atLeast = nearley.counts.length < counts.length;
  const peer = atLeast ? `nearley, stopped after ${nearley.counts.length} sentences` : 'nearley';
  const work = `${title}, the first pass, start-up subtracted`;
  yield versus({ work, ours: ours.first, peer, theirs: nearley.ms, target: 1, atLeast });
}

/** Start-up is the same command with no sentence. */
function ourTimes({ text, sentences, counts }) {
  const [startUp, whole, long] = medianTimes(
    RUNS,
    [0, 1, PASSES].map((passes) => {
      const cwd = scratchFolder({ grammar: text, input: `${sentences.join('\n')}\n`.repeat(passes) });
      return () => timedCounts(cwd, new Array(passes).fill(counts).flat());
    }),
  );
  return { mean: (long - startUp) / PASSES, first: whole - startUp, whole };
}

/** The whole process that counts the trees of the folder's `input` under its `grammar`. */
export function timedCounts(cwd, counts, nodeFlags = []) {
  const flags = ['--input', 'input', '--exact', '--json', '--trees', '0'];
  const run = timedProcess([...nodeFlags, CLI, 'parse', 'grammar', ...flags], cwd);
  assert.deepEqual(run.value === '' ? [] : jsonLines(run.value).map(({ count }) => count), counts);
  return run;
}

function nltkTimes({ text, sentences, counts }) {
  const { ms, value: passes } = timed(() => runNltk(NLTK_CHARTS, { text, sentences, passes: NLTK_PASSES }));
  const expected = counts.map((count) => count !== '0');
  for (const { accepted } of passes) assert.deepEqual(accepted, expected);
  const [first, total] = [passes[0].ms, passes.reduce((sum, pass) => sum + pass.ms, 0)];
  return { mean: total / NLTK_PASSES, first, whole: ms - total + first };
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
