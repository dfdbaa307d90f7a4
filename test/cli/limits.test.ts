import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { allocating } from '../../server/src/parsing/cky/tables';
import { CLI, scratchFolder } from '../support/cli';

const HEAP_MB = 400;
/** Charts lie outside the heap, so on Linux all the process's data is capped too. */
const DATA_MB = 900;

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
const words = (count) => 'a '.repeat(count).trim();

function cappedIn(cwd, args, dataMb = DATA_MB) {
  const node = [process.execPath, `--max-old-space-size=${HEAP_MB}`, CLI, ...args];
  const [command, ...rest] =
    process.platform === 'linux'
      ? ['sh', '-c', `ulimit -d ${dataMb * 1024}; exec "$@"`, 'sh', ...node]
      : node;
  return spawnSync(command, rest, { cwd, encoding: 'utf8', maxBuffer: 1e9 });
}

const capped = (grammar, command, ...args) =>
  cappedIn(scratchFolder({ grammar }), [command, 'grammar', ...args]);

function assertRefused({ status, stderr }, message) {
  assert.match(stderr, message);
  assert.equal(status, 2);
}

/** Each symbol derives the empty string in twice as many nodes as the next, and the square as many ways. */
const squaring = (levels, last) =>
  `${lines(levels, (at) => `A${at} -> A${at + 1} A${at + 1}`)}\nA${levels} -> ${last}`;
const DENSE = lines(300, (at) => `A${at} -> A${at} A${(at + 1) % 300} [0.5] | 'a' [0.5]`);

describe('past a limit, under a memory cap', () => {
  const parse = (grammar, sentence, ...flags) => [grammar, 'parse', sentence, ...flags];
  const CASES = [
    [/at most 50000000 characters/, () => parse('#'.repeat(50_000_001), 'a')],
    [/at most 1500000 lines/, () => parse('x\n'.repeat(1_500_000), 'a')],
    [/at most 10000000 symbols/, () => parse(`S -> ${words(10_000_000)}`, 'a')],
    [
      /at most 500000 rules/,
      () =>
        parse(
          lines(500_001, (at) => `S -> '${at}'`),
          'a',
        ),
    ],
    [/at most 500000 rules/, () => parse(`S -> a${'|a'.repeat(500_000)}`, 'a')],
    [/more than 2000 words/, () => parse("S -> 'a'", words(2001))],
    [/more than 20000 characters with no space/, () => parse("S -> 'a'", 'a'.repeat(20_001))],
    [/more than 1000000 nodes/, () => parse(`S -> A0 'a'\n${squaring(20, '')}`, 'a')],
    [
      /more than 100000 digits/,
      () => parse(`S -> A0 'a'\n${squaring(20, 'E |\nE ->')}`, 'a', '--trees', '0'),
    ],
    [/more than 1500 MB/, () => parse(DENSE, words(2000))],
    [/more than 1500 MB/, () => parse(DENSE, words(2000), '--best')],
    [/result would have more than 500000 rules/, () => [`S -> ${'A '.repeat(3000)}\nA -> 'a' |`, 'cnf']],
  ];
  for (const [message, call] of CASES) {
    it(`says "${message.source}"`, () => assertRefused(capped(...call()), message));
  }

  it('refuses a best tree whose chart is within the limit but not within the cap', function () {
    if (process.platform !== 'linux') this.skip();
    const call = ['parse', 'grammar', words(700), '--best'];
    assertRefused(
      cappedIn(scratchFolder({ grammar: DENSE }), call, 200),
      /more memory than this machine has/,
    );
  });

  it('refuses a table that cannot be allocated', () =>
    assert.throws(() => allocating(() => new Int32Array(2 ** 40)), /more memory than this machine has/));

  it('does not load a file that is too large', () => {
    const folder = scratchFolder({ grammar: '' });
    truncateSync(join(folder, 'grammar'), 500_000_001);
    assertRefused(cappedIn(folder, ['check', 'grammar']), /limit of 500 MB a file/);
  });
});

describe('within the limits, under a memory cap', () => {
  function check(grammar, sentence, nodes, ...flags) {
    const { status, stdout, stderr } = capped(grammar, 'parse', sentence, '--format', 'brackets', ...flags);
    assert.equal(status, 0, stderr);
    assert.equal(stdout.split('(').length - 1, nodes);
  }

  it('parses through a unit chain of 50,000 symbols', () =>
    check(`${lines(50_000, (at) => `A${at} -> A${at + 1}`)}\nA50000 -> 'a'`, 'a', 50_001));
  it('parses by a rule of 10,000 symbols', () =>
    check(`S -> ${'A '.repeat(10_000)}[1]\nA -> 'a' [0.5] | [0.5]`, 'a a', 10_001, '--best'));
  it('parses by the last of 100,000 alternatives on a line', () =>
    check(`S -> ${lines(100_000, (at) => `'${at}'`).replaceAll('\n', ' | ')}`, '99999', 1));
  it('parses by the last of 300,000 rules in 20 MB', () =>
    check(
      lines(300_000, (at) => `S -> '${String(at).padStart(60, '0')}'`),
      '299999'.padStart(60, '0'),
      1,
    ));
  it('finds the best tree where only a sparse chart fits', () => {
    const unused = lines(200, (at) => `A${at} -> 'a' [1]`);
    check(`S -> S 'a' [0.5] | 'a' [0.5]\n${unused}`, words(2000), 2000, '--best');
  });
  it('finds the best of the trees of 1,000 words', () =>
    check("S -> S S [0.4] | 'a' [0.6]", words(1000), 1999, '--best'));
});
