import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/base/text';
import { prepareRename, rename } from '../../server/src/editing/rename';
import { readGrammar } from '../../server/src/formalisms';
import { atCursor, LINE_ENDS, marked, notationSamples, reading } from '../support/editing';
import { describeShared } from '../support/shared';

function renamed(input, name) {
  const { file, offset } = atCursor(input);
  return applyEdits(file.text, rename(file, offset, name));
}

function check(input, name, expected) {
  for (const ends of LINE_ENDS) assert.equal(renamed(ends(input), name), ends(expected));
}

const refuses = (input, name, reason) => assert.throws(() => renamed(input, name), reason);

describe('rename', () => {
  it('follows a nonterminal into %start and trees, but not into prose', () => {
    check(
      '%start S\nS -> 😀 书 S‸ | x # S\n# tree: (S 😀 书 (S x))',
      '句子',
      '%start 句子\n句子 -> 😀 书 句子 | x # S\n# tree: (句子 😀 书 (句子 x))',
    );
  });

  it('follows a word into tests, and keeps or changes its quotes', () => {
    const input = `a -> '‸a' | "a" a\n# accept: a a\n# tree: (a a)`;
    check(input, 'b', `a -> 'b' | "b" a\n# accept: b b\n# tree: (a b)`);
    check(input, `"it's"`, `a -> "it's" | "it's" a\n# accept: it's it's\n# tree: (a it's)`);
    check(input, '(', `a -> '(' | "(" a\n# accept: ( (\n# tree: (a -LRB-)`);
  });

  it('follows the start symbol into the label of a textbook grammar', () => {
    check('G[E]：E‸→E+i|i\n', 'Exp', 'G[Exp]：Exp→Exp + i|i\n');
    check('G[E]:\nE‸→E+i|i\n', 'S', 'G[S]:\nS→S+i|i\n');
  });

  it('keeps angle brackets, typed or not', () => {
    for (const name of ['a b', '<a b>'])
      check('<S‸> ::= x <S>\n# tree: (S x)', name, '<a b> ::= x <a b>\n# tree: (a_b x)');
  });

  it('spaces one-letter symbols only for a longer name', () => {
    check('‸E->E+T|T\nT->(E)|a', 'F', 'F->F+T|T\nT->(F)|a');
    check('‸E->E+T|T\nT->(E)|a', 'Sum', 'Sum->Sum + T|T\nT->( Sum )|a');
  });

  it('keeps the start symbol of a .gr file', () => {
    check('1\tS\ta\n1\t‸ROOT\tS\n', 'Top', '%start Top\n1\tS\ta\n1\tTop\tS\n');
    check('1\tS\tA\n1\t‸A\ta\n', 'ROOT', '%start S\n1\tS\tROOT\n1\tROOT\ta\n');
  });

  it('changes nothing for the same name', () => check('‸S -> a', 'S', 'S -> a'));

  it('refuses a clash', () => {
    refuses('‸S -> A\nA -> a', 'A', /already a nonterminal A/);
    refuses('‸S -> A\nA -> a', 'a', /already a terminal a/);
    refuses('S -> ‸a b', 'b', /already a terminal b/);
    refuses('S -> ‸a b', 'S', /already a nonterminal S/);
    check("‸S -> 'a'", 'a', "a -> 'a'");
  });

  it('refuses a name that would not read back', () => {
    for (const name of ['two words', 'A|B', '#x', "'q'", 'A -> B', 'A\nB', '[0.5]', '%start']) {
      refuses("S -> ‸Noun 'x'\nNoun -> 'a'", name, /Choose another name/);
    }
    refuses('S -> ‸a | b', 'ε', /Choose another name/);
    refuses('‸S -> a', ' ', /needs a name/);
  });

  it('refuses to leave the old name behind in an unreadable line', () => {
    refuses("S -> ‸NP\nNP -> 'a'\nVP -> NP 'open", 'N', /Line 3 has NP/);
    check("S -> ‸N\nN -> 'a'\nVP -> NP 'open", 'M', "S -> M\nM -> 'a'\nVP -> NP 'open");
  });

  it('offers the name without its quotes, and only on a symbol', () => {
    const { file, offset } = atCursor("S -> '😀' '书‸'");
    const { range, placeholder } = prepareRename(file, offset);
    assert.deepEqual([marked(file.text, [range]), placeholder], ["S -> '😀' «'书'»", '书']);
    assert.throws(() => prepareRename(file, 3), /Put the cursor on a symbol/);
  });
});

describeShared('rename in the notation samples', () => {
  it('changes the name of each nonterminal and nothing else', () => {
    for (const file of notationSamples()) {
      for (const { lhs } of file.statements) {
        const old = file.grammar.symbols.name(lhs.symbol);
        const after = readGrammar(applyEdits(file.text, rename(file, lhs.start, 'Fresh')), file.fileName);
        assert.deepEqual(
          reading(after),
          reading(file, (name) => (name === old ? 'Fresh' : name)),
        );
        assert.equal(after.notation.arrow, file.notation.arrow);
      }
    }
  });
});
