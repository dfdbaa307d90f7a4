import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../../server/src/base/text';
import { spellValue } from '../../../server/src/formalisms/features/model/spell';
import { readGrammar } from '../../../server/src/formalisms';
import { formatEdits } from '../../../server/src/notation/write/format';
import { readFeatures } from '../../support/feature-grammars';

const rulesOf = ({ grammar: { rules, symbols } }) =>
  rules
    .map(({ left, right, rhs }) =>
      [
        spellValue(left),
        '>',
        ...right.map((each, at) => (each ? spellValue(each) : `"${symbols.name(rhs[at])}"`)),
      ].join(' '),
    )
    .join(' ; ');

function check(text, expected) {
  it(JSON.stringify(text), () => {
    const file = readFeatures(text);
    assert.deepEqual([rulesOf(file), file.problems], [expected, []]);
  });
}

/** The fault costs its own statement only. */
function checkFault(line, marked, message) {
  it(`reports ${line.slice(0, 40)}`, () => {
    const file = readFeatures(`S -> 'a'\n${line}\nT -> 'b'`);
    const found = file.problems.map(({ code, range }) => [code, file.text.slice(range.start, range.end)]);
    assert.deepEqual([rulesOf(file), found], ['S > "a" ; T > "b"', [['syntax', marked]]]);
    assert.match(file.problems[0].message, message);
  });
}

describe('reading features', () => {
  check(
    "N[PER=3, NUM='sg', +COUNT, -WH, ] -> 'a' | \"b\" |",
    ['"a"', '"b"', ''].map((right) => `N[+COUNT,NUM=sg,PER=3,-WH] > ${right}`.trim()).join(' ; '),
  );
  check("S[A = [B=?x, C=x_2[D=-1]]]->T[A=?x] 'a'", 'S[A=[B=?x,C=x_2[D=-1]]] > T[A=?x] "a"');
  check("S[-INV] /?x -> S/NP[+WH]/PP 'a'\nNP/NP ->", 'S[-INV]/?x > S/NP[+WH]/PP "a" ; NP/NP >');
  check("A[F='3', G=3, H='True', I=True, J=None] -> 'a'", "A[F='3',G=3,H='True',+I,J=None] > \"a\"");
  check("A[F=(1)[X=a], G->(1), L=[a, [b]], M=[]] -> 'a'", 'A[F=(1)[X=a],G->(1),L=[a,[b]],M=[]] > "a"');
  check("A[S=<\\x.(P(x) -> ?q)>, T=<app(?f, ?a)>] -> 'a'", 'A[S=<\\x.(P(x) -> ?q)>,T=<?f(?a)>] > "a"');
  check(
    "A[E=(/), F=((a, b) + c), G=(?x + a), H={b, a, b}] -> 'a'",
    'A[E=(),F=(a,b,c),G=(?x+a),H={a,b}] > "a"',
  );
  check("A[F='it\\'s ] | #'] -> '#' # remark", 'A[F="it\'s ] | #"] > "#"');
  check("A[F=a, \\\r\n G=b] -> B \\\r\n 'a'\r\n# remark\r\n  | 'b'", 'A[F=a,G=b] > B "a" ; A[F=a,G=b] > "b"');
  check(
    '名词短语[数=?甲] → 名词[数=?甲] 们 | ε\n名词[数=复] → 学生',
    '名词短语[数=?甲] > 名词[数=?甲] "们" ; 名词短语[数=?甲] > ; 名词[数=复] > "学生"',
  );
  check("A[F=?x] -> B[F=?x] 'a'\nA[ F=?x ] -> B[F=?x] 'a'", 'A[F=?x] > B[F=?x] "a"');

  check("N[数＝复，人称＝3] -> '他们'", 'N[人称=3,数=复] > "他们"');

  checkFault("A[F=a -> 'a'", '->', /comma or a closing \]/);
  checkFault('A -> B[F=a', '[F=a', /not closed/);
  checkFault("A[sg] -> 'a'", 'sg', /sg has no value/);
  checkFault("A[F=a, F=b] -> 'a'", 'F', /already has a value/);
  checkFault("A[F=] -> 'a'", ']', /Write a value/);
  checkFault("A[F->(2)] -> 'a'", '(2)', /No value before this/);
  checkFault("A[F=<x] -> 'a'", '<x', /not closed by a >/);
  checkFault('A -> B [F=a]\n | C', '[F=a', /no space/);
  checkFault("A -> 'a", "'a", /quote/);
  checkFault('A -> ?x', '?x', /cannot be a variable/);
  checkFault('A -> B/', '/', /follows the slash/);
  checkFault('A[F=a] B', 'B', /arrow/);
  checkFault('%begin S', '%begin S', /%begin is not a directive/);
  checkFault('%start S[F=a] T', 'T', /one symbol/);
  checkFault(`A[F=${'[F='.repeat(20_000)}`, '[F='.repeat(14).slice(0, 40), /nested at most/);

  const LAYOUTS = {
    headings: "Grammar\nS -> A@ B\n\nWord rules:\nA@ -> 'a'\n-----\nB -> 'b' |",
    'rule numbers': "1. S -> A@ B\n2. A@ -> 'a'\n3) B -> 'b' |",
    'other comments': "% Prolog\nS -> A@ B\n; Lisp\nA@ -> 'a'\n/* C\n -> */\nB -> 'b' |",
    'an arrow that begins a line': "S\n  -> A@ B\nA@\n  -> 'a'\nB -> 'b'\n  ->",
    λ: "S → A@ B\nA@ → 'a'\nB → 'b' | λ",
    epsilon: 'S -> A@ B\nA@ -> a\nB -> b | epsilon',
    'a start symbol alone': "S\nA@ -> 'a'\nB -> 'b' |\nS -> A@ B",
  };
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    it(`reads ${name} as a plain grammar does`, () => {
      const readings = [
        readGrammar(layout.replaceAll('@', ''), 'a.cfg'),
        readFeatures(layout.replaceAll('@', '[F=a, G=b]')),
      ];
      for (const {
        grammar: { symbols, rules, start },
        problems,
      } of readings) {
        const spell = (symbol) =>
          symbols.isTerminal(symbol) ? `"${symbols.name(symbol)}"` : symbols.name(symbol);
        const sides = rules.map(({ lhs, rhs }) => [lhs, ...rhs].map(spell).join(' '));
        assert.deepEqual([sides.sort(), spell(start), problems], [['A "a"', 'B', 'B "b"', 'S A B'], 'S', []]);
      }
    });
  }

  it('knows a grammar with features by its text, whatever its name', () => {
    const kindOf = (text) => readGrammar(text, 'a.cfg').grammar.formalism?.name;
    assert.equal(kindOf("S -> NP[NUM=?n] VP[NUM=?n]\nNP[NUM=sg] -> 'it'"), 'features');
    assert.equal(kindOf("S -> S/NP [0.5] | 'x[a=b]' [0.5]"), undefined);
  });

  it('formats without touching features', () => {
    const file = readFeatures("S->A[F=?x,  G='a  |b']|B\nA[F=a, G=b]/B   ->'a'");
    assert.equal(
      applyEdits(file.text, formatEdits(file)),
      "S             -> A[F=?x,  G='a  |b'] | B\nA[F=a, G=b]/B -> 'a'",
    );
  });

  it('never throws, and accounts for every line that gives no rule', () => {
    const piece = fc.constantFrom(
      ..."A [ ] F= ?x , / -> | ' < > ( ) { } (1) + - # \\ %start ε".split(' '),
      ' ',
      '\n',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 25, size: 'max' }), (pieces) => {
        const { text, statements, unread, comments, headings, startLine, problems } = readFeatures(
          pieces.join(''),
        );
        const ranges = [...statements, ...unread, ...problems]
          .map(({ range }) => range)
          .concat(comments, headings, startLine ?? []);
        for (const { 0: number, index } of text.matchAll(/^ *\(1\)(?=.*(?:->|=>))/gm))
          ranges.push({ start: index, end: index + number.length });
        const covered = (at) => ranges.some(({ start, end }) => start <= at && at < end);
        assert.ok([...text].every((character, at) => /[\s\\]/.test(character) || covered(at)));
        const isExplained = ({ range }) => problems.some((problem) => problem.range.start <= range.end);
        assert.ok(unread.every(isExplained));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
