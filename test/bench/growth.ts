import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonLines, scratchFolder } from '../support/cli';
import { assertPublished } from './support/best-trees';
import { timedCounts } from './support/charts';
import { commandTalkTimes, corpus, MASC } from './support/corpora';
import { CLI, duration, figure, median, type Row, timedProcess } from './support/measure';

const TIMES = 10;
/** Above tenfold by a margin for noise. */
const LINEAR = 12;
const RUNS = 3;
/** So many that warming up is a small part of the smaller run, where it would hide growth as start-up does. */
const PASSES = 20;
const WITH_MEMORY = ['--require', join(__dirname, 'support/peak-memory.cjs')];

const cfgw = (files, ...args) => timedProcess([...WITH_MEMORY, CLI, ...args], scratchFolder(files));

/** `run` is a whole process at a scale, and checks its answers. Scale 0 is the start-up, which is subtracted. */
function growth(work, run, most = LINEAR): Row {
  const rounds = Array.from({ length: RUNS }, () => [0, 1, TIMES].map(run));
  const [time, memory] = [({ ms }) => ms, ({ stderr }) => Number(stderr.split('\n').at(-1)) / 1e6].map(
    (cost) => {
      const [startUp, small, large] = [0, 1, 2].map((at) => median(rounds.map((round) => cost(round[at]))));
      return { small: small - startUp, large: large - startUp, ratio: (large - startUp) / (small - startUp) };
    },
  );
  const cost = (size) => `${duration(time[size])}, ${figure(memory[size])} MB`;
  return {
    work,
    ours: cost('large'),
    against: `a tenth: ${cost('small')}`,
    result: `time ${figure(time.ratio)}×, memory ${figure(memory.ratio)}×`,
    target: most === LINEAR ? `linear, under ${LINEAR}×` : `cubic, under ${figure(most)}×`,
    met: [time, memory].every(({ ratio }) => ratio > 0 && ratio < most),
  };
}

export default function* () {
  const { text, sentences, counts } = corpus('commandtalk');
  const masc = readFileSync(MASC.sentences, 'utf8');
  const grammarOf = (copies) => (copies === 0 ? 'S -> "a"' : commandTalkTimes(copies).text);
  const best = (input) => cfgw({ input }, 'parse', MASC.grammar, '--input', 'input', '--best', '--json');
  const countAll = (grammar, passes) => {
    const cwd = scratchFolder({ grammar, input: `${sentences.join('\n')}\n`.repeat(passes) });
    return timedCounts(cwd, new Array(passes).fill(counts).flat(), WITH_MEMORY);
  };

  yield growth("Ten times CommandTalk's rules, `check`", (copies) => {
    const run = cfgw({ grammar: grammarOf(copies) }, 'check', 'grammar', '--json');
    assert.equal(JSON.parse(run.value).filter(({ code }) => code === 'undefined').length, 24 * copies);
    return run;
  });
  yield growth("Ten times CommandTalk's rules, `parse`", (copies) =>
    countAll(grammarOf(copies), Math.min(copies, 1)),
  );
  yield growth("Ten times CommandTalk's sentences, `parse`", (scale) => countAll(text, PASSES * scale));
  yield growth("Ten times MASC's sentences, `parse --best`", (passes) => {
    const run = best(masc.repeat(passes));
    assertPublished(passes === 0 ? [] : jsonLines(run.value).map(({ trees }) => trees[0].logProb), passes);
    return run;
  });
  // A single sentence of 40 words takes less time than the start-up varies by.
  const longSentences = (scale) => {
    const run = best(`${masc.split(/\s/, 40 * scale).join(' ')}\n`.repeat(scale > 0 ? TIMES : 0));
    if (scale > 0) assert.equal(jsonLines(run.value).flatMap(({ trees }) => trees).length, TIMES);
    return run;
  };
  yield growth('Ten MASC sentences of 400 words, `parse --best`', longSentences, TIMES ** 3);
}
