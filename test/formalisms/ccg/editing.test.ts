import assert from 'node:assert/strict';
import { applyEdits } from '../../../server/src/base/text';
import { actionsAt } from '../../../server/src/editing/code-actions';
import { completions } from '../../../server/src/editing/completion';
import { outline } from '../../../server/src/editing/document-symbols';
import { hover } from '../../../server/src/editing/hover';
import { definitions, references } from '../../../server/src/editing/navigation';
import { findProblems } from '../../../server/src/editing/problems';
import { rename } from '../../../server/src/editing/rename';
import { semanticTokens } from '../../../server/src/editing/semantic-tokens';
import { formatEdits } from '../../../server/src/notation/write/format';
import { atCursor, marked } from '../../support/editing';

const at = (text) => atCursor(text, 'a.ccg');

function check(entries, expected) {
  const { file } = at(`:- S, NP, N, PP\n${entries}`);
  assert.deepEqual(
    findProblems(file).map(({ code, range }) => `${code} ${file.text.slice(range.start, range.end)}`),
    expected,
  );
}

describe('checks of a CCG lexicon', () => {
  const SOUND = 'it => NP\nrains => S\\NP\n';

  it('finds what nothing can consume, even where such categories consume each other', () => {
    check(SOUND, []);
    check(`${SOUND}to => PP/N\ncake => N\nbig => N/N\nand => var\\.,var/.,var`, [
      'never-consumed PP/N',
      'never-consumed N',
      'never-consumed N/N',
    ]);
    check('a => NP[sg]\nb => NP[pl]\nc => S\\NP[sg]', ['never-consumed NP[pl]']);
  });

  it('counts var, type changing, other goals and unreadable lines as consumers', () => {
    for (const line of ['say => S/var', '# change: N => NP', '# start: S, N'])
      check(`${SOUND}cake => N\n${line}`, []);
    check(`${SOUND}cake => N\nthe => (NP/N`, ['unbalanced-category (']);
  });

  it('finds an argument that nothing gives, a repeated entry and weights above 1', () => {
    check(`${SOUND}goes => S\\NP/PP`, ['unproductive S\\NP/PP']);
    check(`${SOUND}it => (NP)`, ['duplicate-rule (NP)']);
    check('a => S [0.8]\na => S/S [0.4]\nb => S [0.1]', ['probability-sum S']);
  });

  it('offers to respell or to declare an unknown primitive', () => {
    const { file, offset } = at(':- S, NP # all\nDet :: NP\nthe => De‸tt');
    assert.deepEqual(
      actionsAt(file, { start: offset, end: offset }).map(({ edits }) => applyEdits(file.text, edits)),
      [':- S, NP # all\nDet :: NP\nthe => Det', ':- S, NP, Dett # all\nDet :: NP\nthe => Dett'],
    );
  });
});

describe('editing a CCG lexicon', () => {
  const TEXT =
    ':- S, NP\nTV :: S\\NP/NP\nit => NP[sg]\nsees => TV\n# start: NP\n# tree: (S (-LRB-S\\NP-RRB-/NP sees) (NP it))';
  const on = (place) => at(TEXT.replace(place.replace('‸', ''), place));

  it('goes to a family, a primitive or the entries of a word', () => {
    for (const [place, expected] of [
      ['=> T‸V', '«TV» ::'],
      ['N‸P[sg]', ':- S, «NP»'],
      ['se‸es)', '«sees» =>'],
    ]) {
      const { file, offset } = on(place);
      assert.ok(marked(TEXT, definitions(file, offset)).includes(expected), place);
    }
    const { file, offset } = on('N‸P[sg]');
    assert.equal(references(file, offset, true).length, 8);
  });

  it('renames a primitive, a family or a word everywhere, and refuses a name that is not one', () => {
    for (const [place, old] of [
      ['N‸P[sg]', 'NP'],
      ['T‸V', 'TV'],
      ['se‸es', 'sees'],
    ]) {
      const { file, offset } = on(place);
      assert.equal(applyEdits(TEXT, rename(file, offset, '名')), TEXT.replaceAll(old, '名'));
      assert.throws(() => rename(file, offset, old === 'sees' ? 'a b' : 'S/S'), /would not be read/);
    }
  });

  it('shows on hover what a family is and who has it', () => {
    const { file, offset } = on('=> T‸V');
    assert.equal(hover(file, offset).contents.value, '```cfg\nTV :: (S\\NP)/NP\nsees => (S\\NP)/NP\n```');
  });

  it('completes names in a category, and combinators in their comment', () => {
    const labels = (text) => {
      const { file, offset } = at(`${TEXT}\n${text}`);
      return completions(file, offset).items.map(({ label }) => label);
    };
    assert.deepEqual(labels('a => (S\\‸'), ['S', 'NP', 'TV', 'var']);
    assert.deepEqual(labels('a => NP[‸'), []);
    assert.deepEqual(labels('# combinators: all norm‸'), ['normal-form']);
    assert.deepEqual(labels('# accept: se‸'), ['sees']);
    assert.ok(labels('# ‸').includes('combinators:'));
  });

  it('outlines names and words, colours words apart from names, and aligns arrows', async () => {
    assert.deepEqual(
      (await outline(at(TEXT).file)).map(({ name, detail }) => `${name} ${detail ?? ''}`),
      ['S ', 'NP ', 'TV (S\\NP)/NP', 'it NP[sg]', 'sees (S\\NP)/NP'],
    );
    assert.deepEqual(
      (await semanticTokens(at(':- S\na => S [1]').file)).data.filter((_, at) => at % 5 === 3),
      [0, 1, 0, 2],
    );
    const { file } = at(':- S\na=>S[x]/S[0.5]\nlong   =>  S {a | b}');
    assert.equal(applyEdits(file.text, formatEdits(file)), ':- S\na    => S[x]/S [0.5]\nlong => S {a | b}');
  });
});
