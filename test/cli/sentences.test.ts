import assert from 'node:assert/strict';
import { cfgw, scratchFolder } from '../support/cli';

describe('cfgw generate, ambiguity, diff and test --coverage', () => {
  const cwd = scratchFolder({ 'old.cfg': "S -> S S | 'a'\n# accept: a\n", 'new.cfg': "S -> 'a' | 'b'\n" });
  const check = (call, status, stdout) => {
    const run = cfgw(call.split(' '), { cwd });
    assert.deepEqual(
      [run.status, call.includes('--json') ? JSON.parse(run.stdout) : run.stdout],
      [status, stdout],
    );
  };

  it('generates', () => check('generate old.cfg --count 2', 0, 'a\na a\n'));

  it('says how far it searched', () =>
    check('ambiguity old.cfg --max-words 2 --json', 0, {
      witness: null,
      searched: 2,
      notes: ['No sentence up to length 2 is ambiguous. A longer one may be.'],
    }));

  it('fails on grammars that differ', () =>
    check(
      'diff old.cfg new.cfg --max-words 2',
      1,
      '+ b\n- a a\nEvery sentence up to length 2 was compared.\n',
    ));

  it('lists unused rules', () =>
    check(
      'test old.cfg --coverage',
      0,
      'old.cfg:1:6: No passing test uses S -> S S\nRules used by passing tests: 1 of 2\n1 passed, 0 failed\n',
    ));
});
