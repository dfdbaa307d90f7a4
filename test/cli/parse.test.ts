import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import iconv from 'iconv-lite';
import { cfgw, CLI, jsonLines, scratchFolder } from '../support/cli';
import { samplePath } from '../support/shared';

const L1 = samplePath('l1.cfg');
const ASTRONOMERS = samplePath('astronomers.pcfg');
const parse = (args, options) => cfgw(['parse', ...args], options);
const near = (actual, probability) =>
  assert.ok(Math.abs(actual - Math.log(probability)) < 1e-9, String(actual));

describe('cfgw parse', () => {
  it('draws the trees, and says how it read the words', () => {
    const { status, stdout, stderr } = parse([L1, 'Book the flight through Houston']);
    assert.equal(status, 0);
    assert.match(stdout, /^book the flight through Houston: 3 trees\n\nTree 1\n[^]*Tree 3\n/);
    assert.match(stderr, /"Book" as "book"/);
  });

  it('gives the count, the probabilities and the best tree first as JSON', () => {
    const [result] = jsonLines(parse([ASTRONOMERS, 'astronomers saw stars with ears', '--json']).stdout);
    assert.deepEqual(Object.keys(result), ['tokens', 'count', 'logProb', 'trees', 'notes']);
    assert.equal(result.count, '2');
    near(result.logProb, 0.0015876);
    near(result.trees[0].logProb, 0.0009072);
    assert.equal(
      result.trees[0].tree,
      '(S (NP astronomers) (VP (V saw) (NP (NP stars) (PP (P with) (NP ears)))))',
    );
  });

  it('counts without listing', () => {
    const sentence = `astronomers saw stars${' with ears'.repeat(40)}`;
    const [{ count, trees }] = jsonLines(parse([ASTRONOMERS, sentence, '--json', '--trees', '0']).stdout);
    assert.deepEqual([count, trees], ['10113918591637898134020', []]);
  });

  it('calls the count of a cycle infinite', () => {
    const [{ count, trees }] = jsonLines(parse(['-', 'a', '--json'], { input: "S -> S | 'a'" }).stdout);
    assert.deepEqual([count, trees.length], ['infinite', 10]);
  });

  it('says when it leaves trees out', () => {
    const { stdout, stderr } = parse([
      L1,
      'book the flight through Houston',
      '--format',
      'brackets',
      '--trees',
      '2',
    ]);
    assert.equal(stdout.trim().split('\n').length, 2);
    assert.equal(stderr, 'Showing 2 of 3 trees; --trees shows more.\n');
  });

  it('prints a line for every sentence with --best, and names the line of an unknown word', () => {
    const input = '# a comment\n1: book\n\nbook a zeppelin\nbook';
    const { status, stdout, stderr } = parse([L1, '--best', '--format', 'brackets'], { input });
    assert.equal(status, 1);
    assert.equal(stdout, '(S (VP (Verb book)))\n(())\n(S (VP (Verb book)))\n');
    assert.match(stderr, /^\(standard input\):4: .*"zeppelin"/);
  });

  it('obeys --start and --exact', () => {
    assert.equal(parse([L1, 'the meal', '--start', 'NP']).status, 0);
    assert.equal(parse([L1, 'Book', '--exact']).status, 1);
  });

  it('prints SVG and LaTeX', () => {
    assert.match(parse([L1, 'book', '--format', 'svg']).stdout, /<svg [^]*>book<[^]*<\/svg>\n$/);
    assert.match(parse([L1, 'book', '--format', 'latex']).stdout, /\\begin\{forest\}[^]*book/);
  });

  for (const encoding of ['gbk', 'utf-16', 'utf-8']) {
    it(`reads a sentence file of many blocks in ${encoding}`, () => {
      const text = `${'他喜欢读书。\r\n'.repeat(6000)}书`;
      const cwd = scratchFolder({ 'in.txt': iconv.encode(text, encoding) });
      const args = [samplePath('chinese.cfg'), '--input', 'in.txt', '--trees', '0', '--format', 'brackets'];
      const { stdout, stderr } = parse(args, { cwd });
      assert.equal(stdout, `${'1\n'.repeat(6000)}0\n`);
      assert.match(stderr, /in\.txt:6001: "书" has no parse\.\n$/);
    });
  }

  it('gives the same output, in order, on several threads', () => {
    // Enough for the workers to join in, and for several rounds.
    const lengths = Array.from({ length: 2500 }, (_, at) => (at * 7) % 23);
    const input = lengths.map((length) => `astronomers saw stars${' with ears'.repeat(length)}`).join('\n');
    const [one, three] = ['1', '3'].map((jobs) =>
      parse([ASTRONOMERS, '--json', '--trees', '1', '--jobs', jobs], { input }),
    );
    assert.deepEqual(
      jsonLines(one.stdout).map(({ tokens }) => (tokens.length - 3) / 2),
      lengths,
    );
    assert.deepEqual(three, one);
  });

  for (const jobs of ['1', '2']) {
    it(`answers before the input ends, and ends quietly on a closed pipe, with ${jobs} jobs`, async () => {
      const child = spawn(process.execPath, [CLI, 'parse', L1, '--json', '--jobs', jobs]);
      let messages = '';
      child.stderr.on('data', (data) => (messages += data));
      child.stdin.write('book\n');
      assert.equal(JSON.parse(await once(child.stdout, 'data')).count, '1');
      child.stdout.destroy();
      child.stdin.write('book\n');
      assert.deepEqual([(await once(child, 'exit'))[0], messages], [0, '']);
    });
  }

  it('parses with the readable rules of a broken grammar, and fails', () => {
    const { status, stdout, stderr } = parse(['-', 'a'], { input: "S -> 'a'\nS -> 'b" });
    assert.equal(status, 1);
    assert.match(stdout, /1 tree/);
    assert.match(stderr, /:2:\d+: error: .* \[syntax\]/);
  });

  const wrongCalls = [
    [['missing.cfg', 'a'], /Cannot read missing\.cfg: there is no such file/],
    [[L1, '--input', 'samples'], /Cannot read samples: it is a folder/],
    [[L1, 'book', '--start', 'Nope'], /no nonterminal Nope/],
    [[L1, 'book', '--trees', 'many'], /whole number/],
    [[L1, 'book', '--input', L1], /not both/],
    [[L1, 'book', 'that'], /too many arguments/],
    [['-', '--input', '-'], /one file only/],
    [[L1, 'book '.repeat(2001)], /2,?000/],
  ];
  for (const [args, message] of wrongCalls) {
    it(`exits with 2 and says ${message.source}`, () => {
      const { status, stdout, stderr } = parse(args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }
});
