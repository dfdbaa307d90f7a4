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

  it('fails on a spent budget only with --complete', () => {
    const files = { 'a.cfg': "S -> 'a' S | 'b' S | 'a'", 'b.cfg': "S -> A 'a'\nA -> A 'a' | A 'b' |" };
    const run = (flags) =>
      cfgw(`diff a.cfg b.cfg --max-words 5 ${flags}`.split(' '), { cwd: scratchFolder(files) });
    assert.deepEqual(
      ['--budget 5', '--complete'].map((flags) => run(flags).status),
      [0, 0],
    );
    const { status, stdout, stderr } = run('--budget 5 --complete');
    assert.equal(status, 2);
    assert.match(stdout, /budget ran out/);
    assert.match(stderr, /not complete/);
  });

  it('says that a file has no rules', () => {
    const empty = scratchFolder({ 'none.cfg': '# to do\n' });
    for (const call of ['parse none.cfg a', 'test none.cfg', 'ambiguity none.cfg', 'explain none.cfg a'])
      assert.match(cfgw(call.split(' '), { cwd: empty }).stderr, /has no rules/, call);
  });

  it('lists unused rules', () =>
    check(
      'test old.cfg --coverage',
      0,
      'old.cfg:1:6: No passing test uses S -> S S\nRules used by passing tests: 1 of 2\n1 passed, 0 failed\n',
    ));
});
