import assert from 'node:assert/strict';
import { cfgw, jsonLines } from '../support/cli';
import { samplePath } from '../support/shared';

describe('cfgw', () => {
  it('shows an example in the help of every command', () => {
    const listed = cfgw(['--help']).stdout.split('Commands:')[1].split('Examples:')[0];
    const commands = listed.match(/(?<=^ {2})(?!help)\w+/gm);
    assert.ok(commands.includes('parse'));
    for (const command of commands) {
      const { status, stdout } = cfgw([command, '--help']);
      assert.equal(status, 0);
      assert.match(stdout, new RegExp(`Examples?:\\n {2}cfgw ${command} `));
    }
  });

  it('exits with 2 on a wrong call', () => {
    for (const args of [[], ['prase'], ['cnf'], ['cnf', 'a.cfg', '--nope']])
      assert.equal(cfgw(args).status, 2);
  });

  it('exits with 1, and prints no grammar, when an error in the grammar stops a conversion', () => {
    for (const call of [['cnf'], ['convert', '--to', 'nltk']]) {
      const { status, stdout, stderr } = cfgw([...call, '-'], { input: "S -> A\nA -> 'a' | 'b\n" });
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, /:2:\d+: error: /);
    }
  });

  it('converts to CNF through a pipe, after which a second conversion changes nothing', () => {
    const converted = cfgw(['cnf', samplePath('l1.cfg')]).stdout;
    assert.match(converted, /^X1 → Aux NP$/m);
    assert.equal(cfgw(['cnf', '-'], { input: converted }).stdout, converted);
    const parsed = cfgw(['parse', '-', 'book the flight through Houston', '--json'], { input: converted });
    assert.equal(jsonLines(parsed.stdout)[0].count, '3');
  });
});
