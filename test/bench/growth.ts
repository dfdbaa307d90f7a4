import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGrammar } from '../../server/src/formalisms';
import { cfgw, jsonLines, scratchFolder } from '../support/cli';
import { assertPublished } from './support/best-trees';
import { corpus, MASC } from './support/corpora';
import { duration, figure, timed } from './support/measure';

const TIMES = 10;
/** Above tenfold by a margin for noise. */
const LINEAR = 12;

/** So many renamed copies of a grammar under one start symbol. Only the first has the sentences' words. */
function copiesOf({ rules, symbols, start }, copies) {
  const spell = (symbol, copy) =>
    symbols.isTerminal(symbol) ? `"${symbols.name(symbol)}${copy || ''}"` : `${symbols.name(symbol)}_${copy}`;
  return Array.from({ length: copies }, (_, copy) => [
    `TOP -> ${spell(start, copy)}`,
    ...rules.map(({ lhs, rhs }) =>
      [spell(lhs, copy), '->', ...rhs.map((symbol) => spell(symbol, copy))].join(' '),
    ),
  ])
    .flat()
    .join('\n');
}

function measure(files, args) {
  const nodeFlags = ['--require', join(__dirname, 'support/peak-memory.cjs')];
  const cwd = scratchFolder(files);
  const { ms, value } = timed(() => cfgw(args, { cwd, nodeFlags }));
  assert.ok(value.status < 2, value.stderr);
  return { ms, output: value.stdout, megabytes: Number(value.stderr.split('\n').at(-1)) / 1e6 };
}

/** `run` measures a whole process at a scale, and checks its answers. */
function growth(work, run, most = LINEAR) {
  const [small, large] = [run(1), run(TIMES)];
  const cost = ({ ms, megabytes }) => `${duration(ms)}, ${figure(megabytes)} MB`;
  const [time, memory] = [large.ms / small.ms, large.megabytes / small.megabytes];
  return {
    work,
    ours: cost(large),
    against: `a tenth: ${cost(small)}`,
    result: `time ${figure(time)}×, memory ${figure(memory)}×`,
    target: most === LINEAR ? 'linear' : 'cubic',
    met: time < most && memory < most,
  };
}

export default function* () {
  const { text, sentences, counts } = corpus('commandtalk');
  const { grammar } = readGrammar(text);
  const countAll = (copies, rounds) => {
    const files = { grammar: copiesOf(grammar, copies), input: `${sentences.join('\n')}\n`.repeat(rounds) };
    const run = measure(files, ['parse', 'grammar', '--input', 'input', '--exact', '--json', '--trees', '0']);
    assert.deepEqual(
      jsonLines(run.output).map(({ count }) => count),
      new Array(rounds).fill(counts).flat(),
    );
    return run;
  };
  const best = (input) => measure({ input }, ['parse', MASC.grammar, '--input', 'input', '--best', '--json']);
  const masc = readFileSync(MASC.sentences, 'utf8');

  const undefinedSymbols = (copies) => {
    const run = measure({ grammar: copiesOf(grammar, copies) }, ['check', 'grammar', '--json']);
    assert.equal(JSON.parse(run.output).filter(({ code }) => code === 'undefined').length, 24 * copies);
    return run;
  };
  yield growth("Ten times CommandTalk's rules, `check`", undefinedSymbols);
  yield growth("Ten times CommandTalk's rules, `parse`", (copies) => countAll(copies, 1));
  yield growth("Ten times CommandTalk's sentences, `parse`", (rounds) => countAll(1, rounds));
  yield growth("Ten times MASC's sentences, `parse --best`", (rounds) => {
    const run = best(masc.repeat(rounds));
    assertPublished(
      jsonLines(run.output).map(({ trees }) => trees[0].logProb),
      rounds,
    );
    return run;
  });
  const oneSentence = (scale) => {
    const run = best(masc.split(/\s/, 40 * scale).join(' '));
    assert.equal(JSON.parse(run.output).trees.length, 1);
    return run;
  };
  yield growth('One MASC sentence of 400 words, `parse --best`', oneSentence, TIMES ** 3);
}
