import assert from 'node:assert/strict';
import { SymbolKind } from 'vscode-languageserver-types';
import { definedSymbols, outline } from '../../server/src/editing/document-symbols';
import { foldingRanges } from '../../server/src/editing/folding';
import { documentLinks } from '../../server/src/editing/links';
import { readGrammar } from '../../server/src/formalisms';
import { LINE_ENDS, marked } from '../support/editing';

describe('outline', () => {
  it('has an entry for each run of rules, with their alternatives', async () => {
    for (const ends of LINE_ENDS) {
      const text = ends('S -> 名 😀\nS -> ε\n名 -> 书\n  | 笔 # two\n');
      const entries = await outline(readGrammar(text));
      assert.deepEqual(
        entries.map(({ name, detail, kind }) => [name, detail, kind]),
        [
          ['S', '名 😀 | ε', SymbolKind.Class],
          ['名', '书 | 笔', SymbolKind.Enum],
        ],
      );
      assert.equal(
        marked(
          text,
          entries.map(({ range }) => range),
        ),
        ends('«S -> 名 😀\nS -> ε»\n«名 -> 书\n  | 笔» # two\n'),
      );
    }
  });

  it('nests rules under headings', async () => {
    const entries = await outline(readGrammar('S -> A\nRules\n-----\nA -> B\nLexicon\nA -> a\nB -> b'));
    const names = entries.map(({ name, children }) => [name, children?.map((child) => child.name)]);
    assert.deepEqual(names, [
      ['S', undefined],
      ['Rules', ['A']],
      ['Lexicon', ['A', 'B']],
    ]);
  });

  it('gives the workspace each nonterminal once', () => {
    const text = 'S -> A\nA -> a\nS -> b';
    const ranges = definedSymbols(readGrammar(text), 'file:///a.cfg').map(({ location }) => location.range);
    assert.equal(marked(text, ranges), '«S» -> A\n«A» -> a\nS -> b');
  });
});

describe('folding', () => {
  async function check(input, expected) {
    for (const ends of LINE_ENDS) {
      const folds = await foldingRanges(readGrammar(ends(input)));
      assert.deepEqual(
        folds.map(({ startLine, endLine, kind = 'rules' }) => `${startLine}-${endLine} ${kind}`),
        expected,
      );
    }
  }

  it("folds a symbol's rules and a heading's section", () => {
    check('S -> 😀\n  | A\nS -> b\nLexicon\nA -> 书\nB -> b\n', ['0-2 rules', '3-5 rules']);
  });
  it('folds blocks of comments, but no trailing ones', async () => {
    await check('# a\n# b\nS -> A # c\nA -> a # d\n# e', ['0-1 comment']);
  });
  it('folds regions', async () => {
    await check('# region all\n# region one\nS -> a\n# endregion\n# endregion\n# endregion', [
      '0-4 region',
      '1-3 region',
    ]);
  });
});

describe('links', () => {
  const target = (path, uri = 'file:///g/a.cfg') =>
    documentLinks(readGrammar(`# sentences: ${path}`), uri)[0]?.target;

  it('covers the path', () => {
    const text = 'S -> 😀\r\n# sentences: 句子 😀.txt \r\n';
    const ranges = documentLinks(readGrammar(text), 'file:///a.cfg').map(({ range }) => range);
    assert.equal(marked(text, ranges), 'S -> 😀\r\n# sentences: «句子 😀.txt» \r\n');
  });

  it('resolves it against the grammar', () => {
    assert.equal(target('../a #1?.txt'), 'file:///a%20%231%3F.txt');
    assert.equal(target('more\\b.txt'), 'file:///g/more/b.txt');
    assert.equal(target('/data/b.txt'), 'file:///data/b.txt');
    assert.equal(target('C:\\data\\b.txt'), 'file:///C%3A/data/b.txt');
    assert.equal(target('b.txt', 'untitled:Untitled-1'), undefined);
  });
});
