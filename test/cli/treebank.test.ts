import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { cfgw, scratchFolder } from '../support/cli';
import { describeShared, sharedPath } from '../support/shared';

const run = (call, files) => cfgw(call.split(' '), { cwd: scratchFolder(files) });
const TREE = '(S (N a) (V b))\n';

describe('cfgw induce', () => {
  it('reads folders, and reports a broken tree with its line', () => {
    const files = {
      'bank/1/a.mrg': `${TREE}(S (N c)\n`,
      'bank/b.PTB': '[S [N d] [V b]]',
      'bank/README': '(c) us',
    };
    const { status, stdout, stderr } = run('induce --plain bank', files);
    assert.equal(status, 1);
    assert.match(stderr, /a\.mrg:2:1: error: This tree is not closed/);
    assert.match(stdout, /^N -> 'a' \[0\.5\]\nN -> 'd' \[0\.5\]$/m);
  });

  it('finds trees in a folder under any name, or says that there are none', () => {
    assert.equal(
      run('induce bank', { 'bank/a.fid': TREE, 'bank/README': 'Trees.', 'bank/.old': '(' }).status,
      0,
    );
    const { status, stderr } = run('induce bank', { 'bank/README': 'Trees.' });
    assert.deepEqual([status, stderr], [2, 'cfgw: The folder bank has no file of bracketed trees.\n']);
  });
});

describe('cfgw train', () => {
  it('changes only the weights, and reports rounds and sentences left out', () => {
    const files = {
      'g.cfg': '# mine\r\nS → a [0.5] | b [0.5]  # two\r\n',
      's.txt': 'a\na\nz\na\nb\nFalse: b\n',
    };
    const { status, stdout, stderr } = run('train g.cfg s.txt', files);
    assert.equal(stdout, '# mine\r\nS → a [0.75] | b [0.25]  # two\r\n');
    assert.match(stderr, /round 0: log likelihood -2\.772589\n.*round 1: log likelihood -2\.249341\n/);
    assert.match(stderr, /^s\.txt:3:1: .*"z".*\nSentences used: 4 of 6/m);
    assert.equal(status, 1);
  });

  it('gives weights to a grammar that has none', () => {
    const { status, stdout } = run('train g.cfg s.txt --restarts 2 --seed 3', {
      'g.cfg': "S -> 'a' | 'b'\n",
      's.txt': 'a\nb',
    });
    assert.deepEqual([status, stdout], [0, "S -> 'a' [0.5] | 'b' [0.5]\n"]);
  });
});

describe('cfgw eval', () => {
  it('parses the gold words with --grammar', () => {
    const files = { gold: TREE, 'g.cfg': "S -> N VP\nVP -> V\nN -> 'a'\nV -> 'b'" };
    assert.match(
      run('eval gold --grammar g.cfg', files).stdout,
      /Recall += 100\.00\n.*Precision += {2}50\.00/,
    );
    assert.equal(run('eval gold', files).status, 2);
  });

  it('names a sentence that differs, and fails past MAX_ERROR', () => {
    const files = { gold: `\n${TREE}`, test: '(S (N a) (V c))', prm: 'MAX_ERROR 0' };
    const { status, stderr } = run('eval gold test', files);
    assert.equal(status, 0);
    assert.match(stderr, /^gold:2:1: Sentence 1 is not scored\. .*"b".*"c"/);
    assert.equal(run('eval -p prm gold test', files).status, 1);
  });

  it('refuses a faulty parameter file', () => {
    const { status, stdout, stderr } = run('eval gold gold --params prm', {
      gold: TREE,
      prm: '\nLABELED yes',
    });
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /^prm:2:1: error: LABELED takes/);
  });
});

describeShared("cfgw eval against evalb's own reports", () => {
  for (const [call, report] of [
    ['-p sample.prm sample.gld sample.tst', 'sample.report'],
    ['-p COLLINS.prm masc.gld masc.tst', 'masc.report'],
    ['masc.gld masc.tst', 'masc.report'],
  ]) {
    it(call, () => {
      const { status, stdout } = cfgw(['eval', ...call.split(' ')], { cwd: sharedPath('corpora/evalb') });
      assert.equal(stdout, readFileSync(sharedPath(`corpora/evalb/${report}`), 'utf8'));
      assert.equal(status, 0);
    });
  }
});

describe('cfgw eval, with another root', () => {
  const BODY = '(S (NP (N a)) (VP (V b)))';
  const RULES = "S -> NP VP\nNP -> N\nVP -> V\nN -> 'a'\nV -> 'b'\n";
  const f1 = ({ stdout }) => /FMeasure += +(\S+)/.exec(stdout)[1];

  for (const [gold, start] of [
    [`(ROOT ${BODY})`, 'TOP -> S'],
    [`( ${BODY})`, 'TOP -> S'],
    [`(ROOT ${BODY})`, ''],
    [BODY, 'ROOT -> S'],
  ]) {
    it(`gives a perfect parse 100: ${gold.slice(0, 6)} and "${start}"`, () =>
      assert.equal(f1(run('eval gold --grammar g.cfg', { gold, 'g.cfg': `${start}\n${RULES}` })), '100.00'));
  }

  it('scores two files as evalb does, and says how to leave the root out', () => {
    const result = run('eval gold test', { gold: `(ROOT ${BODY})`, test: `(TOP ${BODY})` });
    assert.equal(f1(result), '85.71');
    assert.match(result.stderr, /DELETE_LABEL ROOT/);
  });
});
