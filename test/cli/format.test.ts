import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cfgw } from '../support/cli';
import { ROOT } from '../support/shared';

describe('cfgw format', () => {
  it('formats the example in the docs as they show it', () => {
    const docs = readFileSync(join(ROOT, 'docs/editing.md'), 'utf8');
    const [input, stdout] = [...docs.matchAll(/```cfg\n([^]*?)```/g)].map((match) => match[1]);
    assert.deepEqual(cfgw(['format', '-'], { input }), { status: 0, stdout, stderr: '' });
  });

  it('keeps an unreadable line, and reports it', () => {
    const { status, stdout, stderr } = cfgw(['format', '-'], { input: 'S->a\nwhat  is this\n' });
    assert.deepEqual([status, stdout], [1, 'S -> a\nwhat  is this\n']);
    assert.match(stderr, /:2:1: error/);
  });
});
