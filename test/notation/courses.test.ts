/** The notations of course files. A mark that can be either thing keeps its meaning, with a warning and a fix. */
import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/base/text';
import { readGrammar } from '../../server/src/formalisms';
import { looksLikeGrammar } from '../../server/src/notation/guess/sniff';
import { nltkEdits } from '../../server/src/notation/write/to-nltk';
import { cnfEdits } from '../../server/src/transform/cnf';
import { languageOf } from '../support/brute-force';
import { afterFix, check, guess, problemsOf, rulesOf, startOf } from './summary';

/** The fix writes a comment, after which the text reads so, with no problem. */
function checkFix(text, fix, comment, rules) {
  it(`${JSON.stringify(text)} with ${comment}`, () => {
    const fixed = readGrammar(afterFix(readGrammar(text), fix));
    assert.deepEqual(
      [fixed.text, rulesOf(fixed.grammar).join(' ; '), ...problemsOf(fixed)],
      [`${comment}\n${text}`, rules],
    );
  });
}

describe('a lone mark', () => {
  for (const mark of ['$', '#', '@', '∧', '^', '&', '~', '_', '€', '空', 'null']) {
    check(`S -> a S b\nS -> ${mark}`, `S > "a" S "b" ; S > "${mark}"`, guess(mark));
    checkFix(`S -> a S b\nS -> ${mark}`, 0, `# empty: ${mark}`, 'S > "a" S "b" ; S >');
  }
  checkFix('S -> aSa | #', 1, '# empty: none', 'S > "a" S "a" ; S > "#"');
  check('L -> x L | $\nM -> y | $', 'L > "x" L ; L > ; M > "y" ; M >', guess('$'));
  check("L -> 'x' L | $", 'L > "x" L ; L >', guess('$'));
  check("L -> 'x' L | 'ε'", 'L > "x" L ; L > "ε"', guess("'ε'"));
  check('<l> ::= "x" <l> | ""', 'l > "x" l ; l >');
  check('Op -> ∧ | ∨', 'Op > "∧" ; Op > "∨"');
  check('Top -> Exp $\nExp -> x Exp | $', 'Top > Exp "$" ; Exp > "x" Exp ; Exp > "$"');
  check('Terminals: a $\nS -> a S | $', 'S > "a" S ; S > "$"');
  check('# empty: this is prose\nS -> a', 'S > "a"');
});

describe('a # within a rule', () => {
  check('S -> a # 0.25 # why\nS -> b # 0.75', 'S > "a" 0.25 ; S > "b" 0.75');
  check("S -> 'a' #0.5 | 'b' #0.5", 'S > "a" 0.5 ; S > "b" 0.5');
  check('S -> a # 1\nS -> b # 2', 'S > "a" ; S > "b"');
  check('S -> a [0.5] # 0.4\nS -> b [0.5] # 0.6', 'S > "a" 0.5 ; S > "b" 0.5');
  check('Top -> a #X b | b #X', 'Top > "a" "#X" "b" ; Top > "b" "#X"', guess('#X b | b #X'));
  check('Top -> a #was | b', 'Top > "a"', guess('#was | b'));
  checkFix('Top -> # Exp #\nExp -> x', 0, '# hash: symbol', 'Top > "#" Exp "#" ; Exp > "x"');
  check('Top -> a #why\nTop -> b # a Top or so', 'Top > "a" ; Top > "b"');
});

describe('what stands between symbols', () => {
  check('s -> np, vp\nvp -> v,np\nnp -> it', 's > np vp ; vp > "v" np ; np > "it"', guess('np, vp'));
  check("S -> NP, 'ran'\nNP -> 'it'", 'S > NP "ran" ; NP > "it"');
  check(
    'list -> x,list | y,list | x',
    'list > "x" "," list ; list > "y" "," list ; list > "x"',
    guess('x,list'),
  );
  check('Top -> V+CL NOUN\nV -> VERB', 'Top > "V+CL" "NOUN" ; V > "VERB"', guess('V+CL'));
  checkFix('Sum -> Sum+NUM | NUM', 1, '# symbols: words', 'Sum > "Sum+NUM" ; Sum > "NUM"');
  check(
    "S -> 'a' S|<,-B>^<C> | 'c'\nS|<,-B>^<C> -> 'b'",
    'S > "a" S|<,-B>^<C> ; S > "c" ; S|<,-B>^<C> > "b"',
  );
  check("<if> ::= if <if> ';' | x", 'if > "if" if ";" ; if > "x"');
  check("<a> ::= b 'x'\n<b> ::= 'y'", 'a > b "x" ; b > "y"');
  check('Exp -> Exp || x | x', 'Exp > Exp "||" "x" ; Exp > "x"', guess('||'));
  check('<e> ::= <e>||x|x', 'e > e "||" "x" ; e > "x"', guess('||'));
  check('Top -> x||y', 'Top > "x" ; Top > ; Top > "y"', guess('||'));
  check('<s> ::= if(<s>) | <空>', 's > "if(" s ")" ; s >', guess('if('));
  check("sum ::= sum '+' NUM | NUM", 'sum > sum "+" "NUM" ; sum > "NUM"', guess('NUM'));
  check("S ::= NP 'ran'", 'S > NP "ran"');
  check('<s> ::= a | <s', 's > "a" ; s > "<s"', guess('<s'));
  check("NP -> Det NP | '", 'NP > "Det" NP ; NP > "\'"');
  check('Exp -> x\nExp | y', 'Exp > "x" ; Exp > "y"');
  check('<s> ::= a b\n    c', 's > "a" "b" "c"', guess('c'));
});

describe('other arrows', () => {
  const WEIGHTED = [
    'S NP VP 1.0\nNP we 0.6\nNP you 0.4\nVP go 1.0',
    'S\tNP VP\t1\nNP\twe\t0.6\nNP\tyou\t0.4\nVP\tgo\t1',
    'S 1.0 NP VP\nNP 0.6 we\nNP 0.4 you\nVP 1.0 go',
    'S ||| NP VP ||| 1\nNP ||| we ||| 0.6\nNP ||| you ||| 0.4\nVP ||| go ||| 1',
    '1.0 S : NP VP\n0.6 NP : we\n0.4 NP : you\n1.0 VP : go',
    'S->NP VP->1.0\nNP->we->0.6\nNP->you->0.4\nVP->go->1.0',
  ];
  const PLAIN = [
    'S : NP VP\nNP : we | you\nVP : go',
    'S = NP VP\nNP = we | you\nVP = go',
    'S>NP VP\nNP>we|you\nVP>go',
    "S\n  : NP VP\n  ;\nNP\n  : 'we'\n  | 'you'\n  ;\nVP: 'go';",
    'S NP VP\nNP we\nNP you\nVP go',
    'Variables: S NP VP\nTerminals: we, you, go\nStart: S\nRules:\nS: NP VP\nNP: we | you\nVP: go',
  ];
  for (const text of WEIGHTED) check(text, 'S > NP VP 1 ; NP > "we" 0.6 ; NP > "you" 0.4 ; VP > "go" 1');
  for (const text of PLAIN) check(text, 'S > NP VP ; NP > "we" ; NP > "you" ; VP > "go"');

  it('are grammars to the editor, and convert', () => {
    for (const text of WEIGHTED.concat(PLAIN).map((each) => each.replaceAll('NP VP', 'NP VP VP'))) {
      const file = readGrammar(text);
      const isRefused = file.notation.weights.place === 'between';
      if (isRefused) assert.throws(() => cnfEdits(file), /second column/);
      for (const edits of isRefused ? [nltkEdits(file)] : [nltkEdits(file), cnfEdits(file)]) {
        const converted = readGrammar(applyEdits(text, edits));
        assert.deepEqual(
          [languageOf(converted.grammar, 4), converted.problems],
          [['we go go', 'you go go'], []],
          text,
        );
      }
      if (!/^1|^Var/.test(text)) assert.ok(looksLikeGrammar(text), text);
    }
  });

  it('start at S wherever it stands, if there is no arrow', () =>
    assert.equal(startOf(readGrammar('NP we 1.0\nS NP NP 1.0').grammar), 'S'));

  check(
    'S:id := id\nS:S ; S\nS:x\nS:y\nS:z\nS:w',
    'S > "id" ":=" "id" ; S > S ";" S ; S > "x" ; S > "y" ; S > "z" ; S > "w"',
  );

  it('may have logarithms for weights, which a conversion keeps', () => {
    const text = `S ||| A A A ||| 0\nA ||| we ||| ${Math.log(0.25)}\nA ||| B ||| ${Math.log(0.75)}\nB ||| go ||| 0.0`;
    const converted = readGrammar(applyEdits(text, cnfEdits(readGrammar(text))));
    assert.deepEqual(rulesOf(converted.grammar), [
      'S > X1 A 1',
      'X1 > A A 1',
      'A > "we" 0.25',
      'A > "go" 0.75',
    ]);
    assert.match(converted.problems[0].message, /natural logarithms/);
  });

  it('may have an alternative a line below them', () => {
    const text = 'list:\n  item\n  item and list\n\nitem:\n  x\n';
    const file = readGrammar(text);
    assert.deepEqual(
      [languageOf(file.grammar, 3), problemsOf(file)],
      [['x', 'x and x'], [guess('item and list')]],
    );
    assert.deepEqual(languageOf(readGrammar(applyEdits(text, cnfEdits(file))).grammar, 3), ['x', 'x and x']);
  });

  checkFix('one = 1\ntwo = 2', 0, '# arrow: =', 'one > "1" ; two > "2"');
});

describe('lists of symbols', () => {
  for (const header of [
    'Variables:\nA\nS\nTerminals:\na b\nStart symbol:\nS\nProductions:',
    'G = (V, T, P, S)\nV = {A, S}\nT = {a, b}\nStart = S\nP:',
    'A S\na b\nS',
    '非终结符：A,S\n终结符：a,b\n开始符号：S',
  ]) {
    it(JSON.stringify(header), () => {
      const file = readGrammar(`${header}\nA -> a\nS -> A b`);
      assert.deepEqual([file.grammar.rules.length, startOf(file.grammar), file.problems], [2, 'S', []]);
    });
  }
  check('Variables: S B\nS -> a B', 'S > "a" "B"', guess('B'));
  check(
    'S NP VP\nS -> NP\nNP -> a\nNP -> b\nNP -> c',
    'S > NP ; NP > "a" ; NP > "b" ; NP > "c"',
    'syntax S NP VP',
  );
});

describe('a file that is no grammar', () => {
  for (const text of [
    'width = 640\nheight = 480\nname = main',
    '[paths]\nroot = /srv\ndata = root\nlogs = data',
    'mode = fast\nfallback = mode',
    'host: example\nport: 8080',
    'volume 0.5\nspeed 2.5\nbind w forward',
    'the dog barks\na cat sees the dog\nthe cat sleeps',
    'S ||| A B ||| 0.1\nS ||| B ||| -1.5\nS ||| A ||| -2.3\nA ||| a ||| -0.7\nA ||| b ||| -0.7\nB ||| b ||| -0.1',
  ]) {
    it(JSON.stringify(text), () => {
      if (!text.startsWith('mode')) assert.equal(readGrammar(text).problems.length, 1);
      assert.equal(looksLikeGrammar(text), text.startsWith('S'));
    });
  }

  it('is not what a slip in an arrow makes of a grammar', () =>
    assert.equal(afterFix(readGrammar('S -> Adj\nAdj - > old')), 'S -> Adj\nAdj -> old'));
});
