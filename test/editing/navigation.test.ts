import assert from 'node:assert/strict';
import { DocumentHighlightKind } from 'vscode-languageserver-types';
import { definitions, highlights, references } from '../../server/src/editing/navigation';
import { atCursor, LINE_ENDS, marked } from '../support/editing';

/** The expected ranges stand in «». */
function check(find, expected) {
  for (const ends of LINE_ENDS) {
    const { file, offset } = atCursor(ends(expected).replace(/[«»]/g, ''));
    assert.equal(marked(file.text, find(file, offset)), ends(expected).replace('‸', ''));
  }
}

const everywhere = (file, offset) => references(file, offset, true);

describe('definition', () => {
  it('finds every left side', () => check(definitions, 'S -> 😀 名词‸\n«名词» -> 书\n«名词» -> 笔 名词'));
  it('goes from a word in a test to the lexicon', () =>
    check(definitions, "S -> '😀' «'书'»\n# accept: 😀 ‸书"));
  it('goes from %start and from a label', () => {
    check(definitions, '%start ‸B\nA -> a\n«B» -> A');
    check(definitions, '«S» -> a\n# tree: [S‸ a]');
  });
  it('finds a rule that cannot be read yet', () => check(definitions, "S -> ‸A 'x'\n«A» -> 'open"));
  it('finds nothing off a symbol', () => {
    check(definitions, 'S -‸> a');
    check(definitions, 'S -> a # ‸S');
  });
});

describe('references', () => {
  it('takes in %start and trees, but no prose', () => {
    check(everywhere, '%start «S»\n«S‸» -> 😀 «S» | 书 # S\n# tree: («S» 😀 («S» 书))');
  });
  it('tells a word from a nonterminal of the same name', () => {
    check(everywhere, "S -> «on‸ly»\n«only» -> 'only'\n# accept: only\n# tree: (S («only» only))");
    check(everywhere, "only -> «'on‸ly'»\n# accept: «only»\n# tree: (only «only»)");
  });
  it('knows a bracket by its treebank spelling', () => check(everywhere, "S -> «'‸('»\n# tree: (S «-LRB-»)"));
  it('can leave out the left sides', () =>
    check((file, offset) => references(file, offset, false), '‸S -> a «S»'));
});

describe('highlights', () => {
  it('marks a left side as written and a use as read', () => {
    const { file, offset } = atCursor('S -> a ‸S');
    const { Write, Read } = DocumentHighlightKind;
    assert.deepEqual(
      highlights(file, offset).map(({ kind }) => kind),
      [Write, Read],
    );
    check((...at) => highlights(...at).map(({ range }) => range), '«S» -> 😀\n«S» -> 书 «‸S»');
  });
});
