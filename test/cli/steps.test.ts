import assert from 'node:assert/strict';
import { cfgw } from '../support/cli';

const explain = (sentence, ...flags) => cfgw(['explain', 'samples/l1.cfg', sentence, '--steps', ...flags]);

describe('cfgw explain --steps', () => {
  it('numbers the steps, with the new states beneath each', () => {
    const { status, stdout, stderr } = explain('Book that flight', 'earley');
    assert.equal(status, 0);
    assert.match(stdout, /^ 2\. Predictor: S0 expects S at 0.*\n +S1 +S → • NP VP {2}\[0,0\] {2}Predictor$/m);
    assert.match(stderr, /"Book" as "book"/);
  });

  it('ends with status 1 for a sentence with no tree, and prints JSON', () => {
    const { status, stdout } = explain('does she', 'derivation', '--json');
    assert.equal(status, 1);
    assert.deepEqual(JSON.parse(stdout), {
      tokens: ['does', 'she'],
      steps: [],
      notes: ['The sentence has no tree, and so no derivation.'],
    });
  });
});

describe('cfgw parse --algorithm earley', () => {
  it('counts the trees', () => {
    const { stdout } = cfgw([
      'parse',
      'samples/l1.cfg',
      'book the flight through Houston',
      '--algorithm',
      'earley',
      '--json',
    ]);
    assert.equal(JSON.parse(stdout).count, '3');
  });

  it('refuses a grammar with features', () => {
    const { status, stderr } = cfgw(['parse', 'samples/agreement.fcfg', 'a', '--algorithm', 'earley']);
    assert.equal(status, 2);
    assert.match(stderr, /plain grammar/);
  });
});
