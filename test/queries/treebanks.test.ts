import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UNWATCHED } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { comparedTrees, evaluation } from '../../server/src/queries/evaluation';
import { inducedGrammar, trainedGrammar } from '../../server/src/queries/learning';
import { treeAt } from '../../server/src/queries/treebank';
import { memoryFiles } from '../host/memory-files';
import { ROOT } from '../support/shared';

const context = (grammar = '', files = {}) => ({
  file: readGrammar(grammar, 'g.pcfg'),
  control: UNWATCHED,
  exact: false,
  files: memoryFiles(files),
});

describe('the tree under the cursor', () => {
  const at = (marked) => treeAt({ offset: marked.indexOf('‸'), text: marked.replace('‸', '') }, context());
  for (const [marked, expected] of [
    ['‸# note\n(A a)\n(B b)', 'A'],
    ['(A a)‸\n(B b)', 'A'],
    ['(A a)\n‸\n(B b)', 'A'],
    ['(A a)\n‸  (B b)', 'B'],
    ['(A a)‸ (B b)', 'A'],
    ['[A a]\n[B\n ‸b]\n', 'B'],
  ]) {
    it(`is ${expected} in ${JSON.stringify(marked)}`, () =>
      assert.equal(at(marked).nodes[0].label, expected));
  }

  it('names the line of a broken tree, which keeps its number', () => {
    const { number, count, nodes, problem } = at('(A a)\n(B (C‸ c)\n(D d)');
    assert.deepEqual([number, count, nodes, problem.line], [2, 3, undefined, 2]);
  });

  it('is null without trees', () => assert.equal(at('‸'), null));
});

describe('learning in the editor', () => {
  it('prefers unsaved text, and names the trees that it leaves out', async () => {
    const files = [{ path: 'a.mrg' }, { path: 'b.mrg', text: '(S (N b))\n(S (N c)\n' }];
    const learnt = await inducedGrammar(
      { files, plain: true },
      context('', { 'a.mrg': '(S (N a))', 'b.mrg': '(S (N z))' }),
    );
    assert.match(learnt.text, /^N -> 'b' \[0.5\]$/m);
    assert.equal(learnt.summary, 'Trees read: 2. Rules written: 4.');
    assert.match(learnt.omissions.join('\n'), /^b\.mrg:2:1: [^\n]+$/);
  });

  it('keeps and names a line of the grammar that training could not read', async () => {
    const sentences = { path: 's.txt', text: 'a' };
    const learnt = await trainedGrammar(
      { sentences, restarts: 0 },
      context("S -> 'a' [0.5]\nS -> 'b [0.5]\n"),
    );
    assert.equal(learnt.text, "S -> 'a' [1.0]\nS -> 'b [0.5]\n");
    assert.match(learnt.omissions.join(), /^g\.pcfg:2:6: /);
  });

  it('trains the weights alone, and reports rounds and unparsed sentences', async () => {
    const sentences = { path: 's.txt', text: 'a\na\nc\na\nb\n' };
    const learnt = await trainedGrammar(
      { sentences, restarts: 0 },
      context("S -> 'a' [0.5] | 'b' [0.5] # kept\n"),
    );
    assert.equal(learnt.text, "S -> 'a' [0.75] | 'b' [0.25] # kept\n");
    assert.equal(learnt.rounds[0], `Run 1, round 0: log likelihood ${(4 * Math.log(0.5)).toFixed(6)}`);
    assert.deepEqual(learnt.omissions, ['s.txt:3:1: The grammar does not have the word "c".']);
  });
});

describe('evaluation in the editor', () => {
  const grammar = "S -> N VP [1]\nVP -> V N [1]\nN -> 'a' [1]\nV -> 'b' [1]";
  const files = {
    one: '(S (N a) (VP (V b) (N a)))\n(S (X (N a) (V b)) (M a))',
    two: '(S (N z))\n(S (N a)\n',
  };

  it('lists sentences worst first, and scores those that parse', async () => {
    const { rows, all } = await evaluation({ paths: ['one', 'two'] }, context(grammar, files));
    assert.deepEqual(
      rows.map(({ number, file, entry, status, f1 }) => [number, file, entry, status, f1].join(' ')),
      ['3 1 0 skipped 0', '4 1 1 error 0', '2 0 1 scored 50', '1 0 0 scored 100'],
    );
    assert.deepEqual([all.f1, all.completeMatch, all.taggingAccuracy], ['75.00', '50.00', '83.33']);
  });

  it('marks the missing and wrong brackets and the wrong tags', async () => {
    const { gold, parsed, missing, wrong, wrongTags, line } = await comparedTrees(
      { path: 'one', entry: 1 },
      context(grammar, files),
    );
    const labels = [gold[missing[0]], parsed[wrong[0]], parsed[wrongTags[0]]].map(({ label }) => label);
    assert.deepEqual([line, ...labels], [2, 'X', 'VP', 'N']);
  });

  it('says why a sentence has no parse', async () => {
    const { reason } = await comparedTrees({ path: 'two', entry: 0 }, context(grammar, files));
    assert.equal(reason, 'The grammar does not have the word "z".');
  });

  it('follows a change of the treebank', async () => {
    const changing = { ...files };
    const same = context(grammar, changing);
    assert.equal((await evaluation({ paths: ['one'] }, same)).all.f1, '75.00');
    changing.one = '(S (N a) (VP (V b) (N a)))';
    assert.equal((await evaluation({ paths: ['one'] }, same)).all.f1, '100.00');
  });

  it('parses every sentence of the sample with the grammar learnt from it', async () => {
    const sample = { sample: readFileSync(join(ROOT, 'samples/harbour.mrg'), 'utf8') };
    const { text, omissions } = await inducedGrammar(
      { files: [{ path: 'sample' }], plain: true },
      context('', sample),
    );
    assert.deepEqual(omissions, []);
    assert.equal((await evaluation({ paths: ['sample'] }, context(text, sample))).all.scored, 10);
  });
});
