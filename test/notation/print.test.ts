import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/base/text';
import { readGrammar } from '../../server/src/formalisms';
import { spaceOutEdits } from '../../server/src/notation/rules/letters';
import { describeRule } from '../../server/src/notation/write/describe';
import { printGrammar, printNumber } from '../../server/src/notation/write/print';
import { whyUnwritable } from '../../server/src/notation/write/writable';

describe("printing in a file's own notation", () => {
  const check = (text) =>
    it(JSON.stringify(text), () => {
      const { grammar, notation } = readGrammar(text);
      assert.equal(printGrammar(grammar, notation), text);
    });
  check(`%start B\nA -> 'a' | "it's" |\nB -> A\n`);
  check('S → a S (0,5) ｜ λ (0,5)\r\n');
  check('0.5 S->a S\n0.5 S->b\n');
  check('<s> ::= “a” <s> ;\n<s> ::= “b” ;\n');
  check('E->E+T|T\nT->(E)|id\n');
  check('1\tROOT\ta b\n');
  check('S\tA A\t0.5\nS\tb\t0.5\nA\ta\t1.0\n');
  check('S ||| A A ||| 0.5\nS ||| b ||| 0.5\nA ||| a ||| 1.0\n');
  check('s -> np, vp | vp, np\nnp -> it\nvp -> go\n');

  it('writes numbers in full', () => {
    assert.deepEqual([0, 1, 250, 1e-7, 0.1 + 0.2, 1 / 3].map(printNumber), [
      '0.0',
      '1.0',
      '250.0',
      '0.0000001',
      '0.3',
      '0.3333333333333333',
    ]);
  });

  it('describes a rule briefly', () => {
    const file = readGrammar(`S->'a'[1]||${'B '.repeat(13)}`);
    assert.deepEqual(
      file.grammar.rules.map((rule) => describeRule(file, rule)),
      ["S -> 'a'", 'S -> ε', `S -> ${'B '.repeat(12)}…`],
    );
  });

  it('spaces out one-letter symbols', () => {
    const file = readGrammar('S->aS b|ab # aS');
    assert.equal(applyEdits(file.text, spaceOutEdits(file)), 'S->a S b|a b # aS');
  });
});

describe('whyUnwritable', () => {
  const check = (text, kind, good, bad) =>
    it(`${kind}s in ${text}`, () => {
      const file = readGrammar(text);
      assert.deepEqual(
        [...good, ...bad].filter((name) => whyUnwritable(file, name, kind)),
        bad,
      );
    });
  check("S -> 'a'", 'nonterminal', ['a', "V'", 'PRP$', '名词'], ['', 'a b', 'a|b', '#x', "'x'", '->']);
  check("S -> 'a'", 'terminal', ['S', 'a b', '|', "it's", `'"`], ['a\nb']);
  check('S -> dog', 'nonterminal', ['X1', 'cat'], ['dog']);
  check('S -> dog', 'terminal', ["don't", '('], ['S', 'a b', '|', 'ε', "'a'"]);
  check('<s> ::= dog', 'nonterminal', ['a b', 'dog'], ['a>b']);
  check('X -> X1 | aX', 'nonterminal', ['X2', "X'"], ['X1', 'Expr']);
});
