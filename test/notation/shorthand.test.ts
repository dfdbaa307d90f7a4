import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/formalisms';
import { expandShorthand } from '../../server/src/notation/shorthand/expand';
import { afterFix, problemsOf, rulesOf } from './summary';

function check(text, expected) {
  it(JSON.stringify(text), () => {
    const expanded = expandShorthand(readGrammar(text));
    assert.deepEqual([expanded.text, ...problemsOf(expanded)], [expected]);
  });
}

describe('shorthand', () => {
  it('gives no rule until it is expanded, and its left side stays a nonterminal', () => {
    const file = readGrammar('S -> NP ran\nNP -> (Det) Adj* N');
    assert.deepEqual(rulesOf(file.grammar), ['S > NP "ran"']);
    assert.deepEqual(problemsOf(file), ['shorthand (Det) Adj*']);
  });

  check(
    'NP -> (Det) Adj* N',
    'NP -> Det Adj_list N | Det N | Adj_list N | N\nAdj_list -> Adj | Adj Adj_list',
  );
  check('VP → V NP? # why\r\n', 'VP → V NP | V # why\r\n');
  check("  S -> 'a'+ # why", "  S -> a_list # why\n  a_list -> 'a' | 'a' a_list");
  check('S -> (A) B\nA -> a\nB -> b', 'S -> A B | B\nA -> a\nB -> b');
  check('VP -> V (NP (PP))', 'VP -> V NP PP | V NP | V');
  check('VP -> V (NP | PP)', 'VP -> V NP | V PP | V');
  check('VP -> V {NP | PP}', 'VP -> V NP | V PP');
  check('e ::= t ( "+" | "-" ) t\nt ::= "1" [ "0" ]', 'e ::= t "+" t | t "-" t\nt ::= "1" "0" | "1"');
  check('<l> ::= <i> {<s> <i>}', '<l> ::= <i> <l_list> | <i>\n<l_list> ::= <s> <i> | <s> <i> <l_list>');
  check('NP -> (Det) N [0.6] | N [0.4]', 'NP -> Det N [0.3] | N [0.7]');
  check('NP -> Det? N # one\n  | it # two', 'NP -> Det N | N | it # two\n# one');
  check('NP -> Adj+ Adj_list', 'NP -> Adj_list2 Adj_list\nAdj_list2 -> Adj | Adj Adj_list2');
  check('VP -> V PP+\nNP -> N PP+', 'VP -> V PP_list\nPP_list -> PP | PP PP_list\nNP -> N PP_list');

  it('uses the list that an earlier fix made', () => {
    const once = afterFix(readGrammar('VP -> V PP+\nNP -> N PP+'));
    assert.equal(afterFix(readGrammar(once)), 'VP -> V PP_list\nPP_list -> PP | PP PP_list\nNP -> N PP_list');
  });

  it('stays small with 30 optional symbols', () => {
    const optional = Array.from({ length: 30 }, (_, at) => `(Opt${at})`).join(' ');
    const { grammar, problems } = expandShorthand(readGrammar(`Top -> ${optional} end`));
    assert.deepEqual([grammar.rules.length, problems], [16 + 26 * 2, []]);
  });
});
