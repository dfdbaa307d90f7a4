import assert from 'node:assert/strict';
import { cfgw, jsonLines, scratchFolder } from '../support/cli';
import { samplePath } from '../support/shared';

const GRAMMAR = samplePath('chunks.cfg');

describe('cfgw chunk', () => {
  it('writes columns that eval --chunks scores', () => {
    const input = 'The flight has arrived.\nthe crew will serve Denver\n';
    const { status, stdout } = cfgw(['chunk', GRAMMAR, '--format', 'bio', '--categories', 'NP'], { input });
    assert.equal(status, 0);
    assert.match(stdout, /^The Det B-NP\nflight Noun I-NP\nhas Aux O\narrived Verb O\n\. _ O\n\nthe /);
    const cwd = scratchFolder({ 'gold.bio': stdout.replace('serve Verb O', 'serve Verb B-VP') });
    const report = cfgw(['eval', '--chunks', 'gold.bio', '-'], { input: stdout, cwd }).stdout;
    assert.match(report, /^processed 10 tokens with 4 phrases; found: 3 phrases; correct: 3\.\n/);
  });

  it('prints the chunks of a sentence with no parse, and says that it has none', () => {
    const { status, stdout } = cfgw(['chunk', GRAMMAR, 'the crew Denver', '--json']);
    assert.equal(status, 1);
    assert.deepEqual(jsonLines(stdout), [
      {
        tokens: ['the', 'crew', 'Denver'],
        parsed: false,
        chunks: [
          { category: 'NP', start: 0, end: 2 },
          { category: 'NP', start: 2, end: 3 },
        ],
        tags: ['B-NP', 'I-NP', 'B-NP'],
        notes: [],
      },
    ]);
  });

  it('refuses a category that the grammar lacks', () => {
    const { status, stderr } = cfgw(['chunk', GRAMMAR, 'the crew', '--categories', 'NP,AP']);
    assert.equal(status, 2);
    assert.match(stderr, /no category AP\. Its phrases are S, NP, Nominal, VP, PP\./);
  });
});
