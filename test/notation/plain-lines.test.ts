import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Lines } from '../../server/src/base/text';
import { readGrammar } from '../../server/src/formalisms';
import { outlineOf } from '../../server/src/notation/lines/outline';
import { PlainLines } from '../../server/src/notation/plain-lines';
import { forAll } from '../support/grammars';

const OPENING = Array.from({ length: 430 }, (_, at) => `S -> A${at % 7} 'w${at}'`);
const NAMES = [
  'S',
  'A1',
  'NP-SBJ',
  'S/NP',
  'VP<1>',
  'A->B',
  'NP^S',
  'a-',
  '名词',
  'eps',
  'EPSILON',
  'eps1',
  'e',
];
const WORDS = [
  "'a'",
  `"o'clock"`,
  `'"'`,
  "'#'",
  "'[0.5]'",
  "'->'",
  "'|'",
  "'书'",
  "'a b'",
  "''",
  "'\\'",
  "';'",
];
const OTHER_LINES = [
  ...['', '# accept: a', '// S -> A', '/*', '*/', '/* A */ | B', '%start A1', 'Lexicon', 'A1', ';', '-> S'],
  ...[
    "  | 'b'",
    '  A1',
    'S -> A1 \\',
    'S ->',
    'S -> A1 |',
    "S -> 'a",
    'S -> A1 # why',
    "S' -> S' 'a'",
    "S -> S'",
  ],
  ...[
    'S -> (A1) S',
    'S → A1',
    '<S> ::= <A>',
    'S -> A1 0.5',
    '0.5 S -> A1',
    'S -> A1;',
    'S -> A[+f]',
    'S A -> B',
  ],
];

const name = fc.constantFrom(...NAMES);
const alternative = fc
  .tuple(
    fc.array(fc.oneof(name, fc.constantFrom(...WORDS)), { minLength: 1, maxLength: 2 }),
    fc.constantFrom(' ', '  '),
    fc.constantFrom('', '', '', '', '', '', ' [0.25]', ' [1]', ' [5e-3]'),
  )
  .map(([symbols, space, weight]) => symbols.join(space) + weight);
const rule = fc
  .tuple(name, fc.array(alternative, { minLength: 1, maxLength: 2 }))
  .map(([lhs, alternatives]) => `${lhs} ->§${alternatives.join(' | ')}`);
const line = fc.oneof(
  { arbitrary: rule, weight: 3 },
  { arbitrary: fc.constantFrom('B ->§S', "名词 ->§'书' | B"), weight: 6 },
  { arbitrary: fc.constantFrom(...OTHER_LINES), weight: 1 },
);

/** A tab after the arrow changes no offset and no meaning, but a line that has one is not plain. */
function check(lines, lineEnd = '\n') {
  const text = OPENING.concat(lines).join(lineEnd);
  const [quick, full] = [' ', '\t'].map((space) => {
    const file = readGrammar(text.replaceAll('§', space));
    const { symbols } = file.grammar;
    const names = Array.from({ length: symbols.size }, (_, at) => [symbols.name(at), symbols.isTerminal(at)]);
    const statements = file.statements.map(({ range, lhs, arrow, alternatives }) => [
      range,
      lhs,
      arrow,
      alternatives,
    ]);
    return JSON.stringify([{ ...file, statements }, names]).replaceAll('\\t', ' ');
  });
  if (quick !== full) assert.deepEqual(JSON.parse(quick), JSON.parse(full));
}

describe('the short cut for plain lines', () => {
  it('takes most of the lines of a large file', () => {
    const text = OPENING.concat(OPENING, OPENING).join('\n');
    assert.ok(
      outlineOf(text, new Lines(text), '', new PlainLines(text)).plain.count > 2 * OPENING.length - 10,
    );
  });

  it('reads any mixture of lines as the full reader does', () => {
    const lines = fc.array(line, { minLength: 30, maxLength: 60 });
    forAll(fc.tuple(lines, fc.constantFrom('\n', '\r\n', ' \n')), 80, (drawn) => check(...drawn));
  });

  it('sees a bar that only a plain line has', () => check(['B ->§S', 'B ->§A1 | A2', 'B ->§A3']));
});
