import assert from 'node:assert/strict';
import { UNWATCHED } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { comparison } from '../../server/src/queries/sentences';
import { outcomeOf } from '../../server/src/queries/test-run';
import { failingTests, listTests, runChosenTests } from '../../server/src/queries/tests';
import { memoryFiles } from '../host/memory-files';

const RULES = "S -> A | B | 'c'\nA -> 'a'\nB -> 'a'\n";

function contextOf(comments, files = {}) {
  return {
    file: readGrammar(RULES + comments, 'a.cfg'),
    control: UNWATCHED,
    exact: false,
    files: memoryFiles(files),
  };
}

async function coverage(comments) {
  const context = contextOf(comments);
  const ids = (await listTests(null, context)).map(({ id }) => id);
  return (await runChosenTests({ ids, coverage: true }, context)).coverage.map(({ uses }) => uses);
}

describe('the tests of a grammar', () => {
  it('cover the rules of every tree, or of the expected one, and only when they pass', async () => {
    assert.deepEqual(await coverage('# accept: a\n# parses 2: c\n# reject: c c'), [1, 1, 0, 1, 1]);
    assert.deepEqual(await coverage('# tree: (S (B a))'), [0, 1, 0, 0, 1]);
  });

  it('keep their ids when they move, and repeats have their own', async () => {
    const ids = async (comments) => (await listTests(null, contextOf(comments))).map(({ id }) => id);
    assert.equal((await ids('# accept: c\n# accept: a'))[1], (await ids('# accept: a'))[0]);
    assert.equal(new Set(await ids('# accept: a\n# accept: a')).size, 2);
  });

  it('are run once for a version', () => {
    const context = contextOf('# accept: a');
    assert.equal(outcomeOf(context.file.tests[0], context), outcomeOf({ ...context.file.tests[0] }, context));
  });

  it('fail on their comment, or on the one that names their file', async () => {
    const context = contextOf('# reject: c\n# sentences: s.txt\n# sentences: gone.txt', {
      's.txt': 'c\n1: a',
    });
    assert.deepEqual(
      (await failingTests(null, context)).map(({ range, message }) => [
        context.file.text.slice(range.start, range.end),
        message,
      ]),
      [
        ['# reject: c', 'Expected no parse. It has 1 tree.'],
        ['gone.txt', 'No gone.txt.'],
        ['s.txt', 's.txt:2: "a": Expected 1 tree. It has 2 trees.'],
      ],
    );
  });

  it('show a changed count against the saved file, and what could not be read there', async () => {
    const context = contextOf('# accept: a\n# accept: c', { 'a.cfg': "S -> 'a' | 'c'\nS -> 'x" });
    const { tests, notes } = await comparison({ maxWords: 3 }, context);
    assert.deepEqual(tests, [{ sentence: 'a', old: '1', new: '2' }]);
    assert.match(notes[0], /Line 2/);
  });
});
