import assert from 'node:assert/strict';
import { cfgw } from '../support/cli';
import { describeShared, sharedPath } from '../support/shared';

const check = (input, ...options) => cfgw(['check', '-', ...options], { input });

describe('cfgw check', () => {
  it('prints a line a problem, and succeeds on warnings', () => {
    const { status, stdout, stderr } = check("S -> 'a'\nB -> 'b'\n");
    assert.equal(status, 0);
    assert.match(stdout, /^\(standard input\):2:1: warning: B is unreachable .* \[unreachable\]\n$/);
    assert.equal(
      stderr,
      'NLTK notation, 2 rules, starts at S\nRules: 2. Errors: 0. Warnings: 1. Notes: 0.\n',
    );
  });

  it('prints JSON, counted from 1, and fails on an error', () => {
    const { status, stdout } = check("S -> 'a' | S Gone\r\nwhat is this\r\n", '--json');
    const problems = JSON.parse(stdout);
    assert.equal(status, 1);
    assert.deepEqual(problems, [
      {
        code: 'undefined',
        severity: 'warning',
        message: problems[0].message,
        line: 1,
        column: 14,
        symbol: 'Gone',
        file: '-',
      },
      { code: 'syntax', severity: 'error', message: problems[1].message, line: 2, column: 1, file: '-' },
    ]);
    assert.equal(check("S -> 'a'", '--json').stdout, '[]\n');
  });

  it('takes severities', () => {
    const { status, stdout } = check(
      'S -> S a | a',
      '--severity',
      'not-cnf=off',
      '--severity',
      'left-recursion=error',
    );
    assert.equal(status, 1);
    assert.match(stdout, /^[^\n]* error: S is left-recursive[^\n]*\n$/);
  });

  it('refuses a wrong call and a missing file', () => {
    for (const [{ status, stderr }, reason] of [
      [check('', '--severity', 'cycles=off'), /The codes are: syntax/],
      [check('', '--severity', 'cycle=loud'), /one of: error/],
      [cfgw(['check', 'no-such.cfg']), /no-such\.cfg/],
    ]) {
      assert.equal(status, 2);
      assert.match(stderr, reason);
    }
  });
});

describeShared('cfgw check on real grammars', () => {
  for (const [name, figures] of [
    ['atis', [3960, 0, 0]],
    ['commandtalk', [14962, 24, 9]],
  ]) {
    it(`gives the figures of ${name}`, () => {
      const { status, stdout } = cfgw(['check', sharedPath(`corpora/${name}/${name}.cfg`), '--json']);
      const problems = JSON.parse(stdout);
      const count = (code) => problems.filter((problem) => problem.code === code).length;
      assert.deepEqual(['not-cnf', 'undefined', 'unreachable'].map(count), figures);
      assert.equal(status, 0);
    });
  }
});
