/** Calls that release 0.1.0 got wrong. Each row of the table has the arguments, the right result and a pattern. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { argumentsOf } from '../release/calls';
import { cfgw } from '../support/cli';

const FIXTURES = join(__dirname, 'fixtures');
const [, ...rows] = readFileSync(join(FIXTURES, 'expected.tsv'), 'utf8').trim().split('\n');

describe('a corrected fault', () => {
  for (const [call, rightResult, pattern] of rows.map((row) => row.split('\t'))) {
    it(`cfgw ${call}: ${rightResult}`, () => {
      const { stdout, stderr } = cfgw(argumentsOf(call), { cwd: FIXTURES });
      assert.match(stdout + stderr, new RegExp(pattern.replace('\\A', '^')));
    });
  }
});
