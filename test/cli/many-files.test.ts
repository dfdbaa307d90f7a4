import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { CLI, cfgw, scratchFolder } from '../support/cli';

const GOOD = "S -> 'a'\n# accept: a\n";
const cwd = scratchFolder({
  'work/good.cfg': GOOD,
  'work/深 (1)/untidy.pcfg': "S->'a' [1]\n# reject: a\n",
  'work/setup.cfg': '[tool]\nname = x\n',
  'work/graph.gr': 'c a graph\np sp 2 1\na 1 2 7\n',
  'work/.hidden/bad.cfg': 'S -> "a',
  'work/notes.txt': 'S -> "a',
  'bad.cfg': "S -> 'a'\nS -> 'b\n",
  'sentences.cfg': 'a\n0: a a\n',
  'one.mrg': '(S (A a) (B b))',
  'two.mrg': '(S (A a) (B c))',
  'words.bmes': '研 B B\n究 M E\n生 E S\n的 S S\n',
});
const run = (call) => cfgw(call.split(' '), { cwd });

describe('many files', () => {
  it('check takes the grammars of a folder, and goes on past a file that is missing', () => {
    const { status, stdout, stderr } = run('check absent.cfg work bad.cfg');
    assert.deepEqual([status, stdout.split('\n').length], [2, 2]);
    assert.match(
      stderr,
      /absent\.cfg.*\nwork.good\.cfg: NLTK.*\nwork.深.*\nbad\.cfg: .*\nRules: 3\. Errors: 1\./,
    );
    const listed = JSON.parse(run('check work bad.cfg --json').stdout);
    assert.deepEqual(
      listed.map(({ file, line }) => [file, line]),
      [['bad.cfg', 2]],
    );
  });

  it('test adds up, and still takes a second file for sentences unless it is a grammar', () => {
    const { status, stdout } = run('test work');
    assert.deepEqual([status, stdout.split('\n').at(-2)], [1, '1 passed, 1 failed']);
    assert.equal(run('test work/good.cfg sentences.cfg').stdout, '2 passed, 0 failed\n');
    assert.equal(JSON.parse(run('test work/good.cfg work/**/*.pcfg --json').stdout).tests.length, 2);
  });

  it('format --check lists those that would change', () => {
    const { status, stdout } = run('format --check work');
    assert.equal(status, 1);
    assert.match(stdout, /^work.深 \(1\).untidy\.pcfg\n$/);
    assert.deepEqual(run('format --check work/good.cfg'), { status: 0, stdout: '', stderr: '' });
  });
});

describe('wildcards that the shell has left', () => {
  it('are expanded in files, and not in sentences', () => {
    assert.equal(run('induce *.mrg --plain').stdout, run('induce one.mrg two.mrg --plain').stdout);
    assert.match(run('eval ???.mrg *.mrg').stdout, /Number of sentence += +2/);
    assert.match(run('parse w*/g*.cfg * --exact').stdout, /^\*: no parse/);
  });

  it('must match a file, and only one where one is wanted', () => {
    assert.match(run('check *.fcfg').stderr, /No file matches \*\.fcfg/);
    assert.match(run('cnf *.cfg').stderr, /matches 2 files/);
  });
});

describe('a sentence that begins with a dash', () => {
  it('gets a hint that works', () => {
    assert.match(cfgw(['parse', 'work/good.cfg', '- a'], { cwd }).stderr, /cfgw parse GRAMMAR -- "- a"/);
    assert.match(cfgw(['parse', 'work/good.cfg', '--', '- a'], { cwd }).stdout, /a: /);
    assert.doesNotMatch(run('parse work/good.cfg a --tres').stderr, /GRAMMAR/);
  });
});

describe('cfgw eval', () => {
  it("takes evalb's -e and -c", () => {
    assert.match(run('eval -c 7 one.mrg one.mrg').stdout, /-- len<=7 --/);
    assert.deepEqual([run('eval one.mrg two.mrg').status, run('eval -e 0 one.mrg two.mrg').status], [0, 1]);
  });

  it('scores BMES tags', () =>
    assert.match(run('eval --chunks words.bmes').stdout, /with 2 phrases; found: 3 phrases; correct: 1\./));
});

describe('under a Chinese locale', () => {
  const inChinese = (call) =>
    spawnSync(process.execPath, [CLI, ...call.split(' ')], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'zh_CN.UTF-8' },
    });

  it('the help, the errors and the results are in Chinese, on every thread', () => {
    assert.match(inChinese('parse --help').stdout, /^用法：[^]*选项：[^]*示例：/);
    assert.match(inChinese('parse').stderr, /^错误：/);
    const { stdout } = inChinese('parse work/good.cfg --input sentences.cfg --trees 0 --jobs 2');
    assert.doesNotMatch(stdout, /tree|parse/);
  });

  it('JSON is as it is elsewhere', () =>
    assert.equal(inChinese('check bad.cfg --json').stdout, run('check bad.cfg --json').stdout));
});
