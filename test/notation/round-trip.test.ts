import fc from 'fast-check';
import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/base/text';
import { readGrammar } from '../../server/src/formalisms';
import { SymbolTable } from '../../server/src/grammar/symbols';
import { looksLikeGrammar } from '../../server/src/notation/guess/sniff';
import { decodeText } from '../../server/src/notation/source/decode';
import { NLTK_NOTATION, printGrammar } from '../../server/src/notation/write/print';
import { forAll } from '../support/grammars';
import { rulesOf, startOf } from './summary';

const RUNS = 500;
const oneOf = fc.constantFrom;

const NAMES = ['S', 'NP', 'Proper-Noun', "V'", 'PRP$', '-LRB-', 'S/NP', 'NP^S', '名词', 'X1', 'expr'];
const WORDS = ['dog', 'I', "don't", "'s", '书', '😀', 'café', '0', '1', '(', ')', '+', '*', ',', '?', 'C#'];
const QUOTED_WORDS = [...WORDS, 'NP', '|', '#', '->', 'New York', '"', '\\', 'ε', '[0.5]', ';', '.'];

/** Every nonterminal has a rule, and a word is used, since without one a file cannot show its quotes. */
function grammarOver(names, words) {
  const symbol = fc.oneof(
    oneOf(...names).map((name) => ['nonterminal', name]),
    oneOf(...words).map((name) => ['terminal', name]),
  );
  const row = fc.tuple(oneOf(...names), fc.array(symbol, { maxLength: 4 }), oneOf(0.5, 0.25, 1, 1e-7, 1 / 3));
  return fc
    .tuple(fc.array(row, { minLength: 1, maxLength: 8 }), fc.boolean(), fc.nat())
    .map(([rows, weighted, start]) => {
      const symbols = new SymbolTable();
      const rules = new Map();
      const add = (name, right, weight) => {
        const [lhs, rhs] = [symbols.nonterminal(name), right.map(([kind, each]) => symbols[kind](each))];
        rules.set(`${lhs} ${rhs}`, { lhs, rhs, weight: weighted ? weight : 1 });
      };
      for (const [name, right, weight] of rows) add(name, right, weight);
      for (const name of [...symbols.nonterminalNames()]) add(name, [['terminal', words[0]]], 0.125);
      const list = [...rules.values()];
      return { symbols, rules: list, start: list[start % list.length].lhs, weighted };
    });
}

const weightStyle = fc
  .tuple(
    oneOf(
      ['after', '[', ']'],
      ['after', '(', ')'],
      ['after', '; ', ''],
      ['after', '', ''],
      ['before', '', ''],
      ['before', '[', ']'],
    ),
    fc.boolean(),
  )
  .map(([[place, open, close], decimalComma]) => ({ place, open, close, decimalComma, relative: false }));

const notationWith = (fixed) =>
  fc
    .record({
      arrow: oneOf('->', '-->', '=>', '→', '::='),
      spacedArrow: fc.boolean(),
      bar: oneOf('|', '｜'),
      spacedBar: fc.boolean(),
      quotes: oneOf("''", '""', '‘’', '“”'),
      empty: oneOf('', 'ε', 'epsilon', 'λ'),
      weights: weightStyle,
      rulePerLine: fc.boolean(),
      lineEnd: oneOf('\n', '\r\n', '\r'),
    })
    .map((drawn) => ({ ...NLTK_NOTATION, ...drawn, ...fixed }));

function readsBack(title, grammars, notations, weigh = (grammar) => grammar) {
  it(title, () =>
    forAll(fc.tuple(grammars, notations), RUNS, ([grammar, notation]) => {
      const text = printGrammar(grammar, notation);
      const read = readGrammar(text).grammar;
      const expected = weigh(grammar);
      assert.deepEqual(
        [text, startOf(read), ...rulesOf(read).sort()],
        [text, startOf(expected), ...rulesOf(expected).sort()],
      );
    }),
  );
}

describe('a random grammar printed in a random notation reads back', () => {
  readsBack('quoted', grammarOver(NAMES, QUOTED_WORDS), notationWith({ quoted: true }));
  readsBack('quoted, with terminators', grammarOver(NAMES, QUOTED_WORDS), notationWith({ terminator: ';' }));
  readsBack('bare', grammarOver(NAMES, WORDS), notationWith({ quoted: false }));
  readsBack(
    'bare, with a word that is also a name',
    grammarOver(NAMES, ['dog', 'NP']),
    notationWith({ quoted: false }),
  );
  readsBack(
    'angle names',
    grammarOver([...NAMES, 'a b', 'dog'], WORDS),
    notationWith({ quoted: false, angles: true }),
  );
  readsBack(
    'one-letter symbols',
    grammarOver(
      ['S', 'A', "E'", 'X1', 'X12'],
      ['a', 'b', 'i', 'd', 'id', '0', '1', '2', '(', ')', '+', '*', '-', '/'],
    ),
    notationWith({ quoted: false, letters: true, spacedSymbols: false }),
  );
  readsBack(
    'columns',
    grammarOver([...NAMES, 'ROOT'], [...WORDS, '|', '"']),
    fc.constant(readGrammar('', 'x.gr').notation),
    (grammar) => {
      const sum = (lhs) =>
        grammar.rules.reduce((total, rule) => total + (rule.lhs === lhs ? rule.weight : 0), 0);
      return {
        ...grammar,
        weighted: true,
        rules: grammar.rules.map((rule) => ({ ...rule, weight: rule.weight / sum(rule.lhs) })),
      };
    },
  );
});

/** Ranges lie in the text, each fix can be applied, and no line is left out in silence. */
function checkSound(text) {
  const file = readGrammar(text);
  looksLikeGrammar(text);
  const parts = [...file.statements, ...file.unread].map(({ range }) => range);
  for (const { start, end } of [...parts, ...file.comments, ...file.problems.map(({ range }) => range)]) {
    assert.ok(start >= 0 && start <= end && end <= text.length, text);
  }
  for (const fix of file.problems.flatMap(({ fixes = [] }) => fixes)) applyEdits(text, fix.edits);
  if (file.unread.length > 0) assert.notDeepEqual(file.problems, [], text);
}

describe('the reader never throws', () => {
  it('on random bytes', () =>
    forAll(fc.uint8Array({ maxLength: 200 }), RUNS, (bytes) => checkSound(decodeText(bytes).text)));

  const pieces = [
    ...`SAab01 '"‘’|\\#()[]{}<>*+?;.,%ε\t\n\r`,
    ' ',
    '\n',
    '\nS -> ',
    '->',
    '::=',
    'Det',
    '0.5',
    '//',
    '/*',
    '*/',
    '%start ',
    '# tree: ',
  ];
  it('on random pieces of notation', () =>
    forAll(fc.array(oneOf(...pieces), { maxLength: 30, size: 'max' }), RUNS * 3, (drawn) =>
      checkSound(`S -> ${drawn.join('')}`),
    ));
});
