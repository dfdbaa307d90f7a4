import assert from 'node:assert/strict';
import { LIMITS } from '../../server/src/base/limits';
import { readGrammar } from '../../server/src/formalisms';
import { afterFix, check, guess, startOf, textAt } from './summary';

describe('reading arrows and layout', () => {
  for (const arrow of ['->', '-->', '=>', '→', '::=', '⟶', '－＞', '—>', '==>', ':=']) {
    check(`Sub ${arrow} go Sub | on\nSub${arrow}off`, 'Sub > "go" Sub ; Sub > "on" ; Sub > "off"');
  }
  check('\ufeffS\u00a0->\u3000A｜b\r\n\rA -> c\x20\n\x1a', 'S > A ; S > "b" ; A > "c"');
  check('S -> a\n  # why\n  | b\n  -> c', 'S > "a" ; S > "b" ; S > "c"');
  check('S -> a |\n  b', 'S > "a" ; S > "b"');
  check('S -> a |\nb', 'S > "a" ; S > "b"', guess('b'));
  check('S -> a |\n\n  b', 'S > "a" ; S >', 'syntax b');
  check('S -> a |\nLexicon\nB -> b', 'S > "a" ; S > ; B > "b"');
  check('S ->\n  | a\n  | b', 'S > ; S > "a" ; S > "b"', guess('|'));
  check('<s>\n  ::= a\n  | b', 's > "a" ; s > "b"');
  check("S -> 'a' | \\\n '->' | 'b'", 'S > "a" ; S > "->" ; S > "b"');
  check('S -> / | \\\nB -> b', 'S > "/" ; S > "\\" ; B > "b"');
  check(
    '<noun phrase> ::= <a><b> | a\n<a> ::= a < b',
    'noun phrase > a b ; noun phrase > "a" ; a > "a" "<" "b"',
  );
  check('S -> <s> x </s>', 'S > "<s>" "x" "</s>"');
  check('S -> A "b";\nA -> "a" | ;', 'S > A "b" ; A > "a" ; A >');
  check('S -> A b .\nA -> a.', 'S > A "b" ; A > "a"', guess('.'));
  check('S -> A ;\nA -> x = y', 'S > A ";" ; A > "x" "=" "y"');
  check('1. S -> A\n2) A -> a\n(3) A -> b', 'S > A ; A > "a" ; A > "b"');
  check('1 S -> A\n2 A -> a\n3 A -> b', 'S > A ; A > "a" ; A > "b"', guess('1'));
  check('Grammar:\n-----\nS -> A\n词典\nA -> a', 'S > A ; A > "a"');
  check('/* a\nb */\n(* c *)\n% d\n; e\n-- f\n%S -> x\nS -> a // g\nS -> C# # h', 'S > "a" ; S > "C#"');
  check('/* a */# b\nS -> c', 'S > "c"');
  check('A -> 0A1 | B\nB -> #', 'A > "0" A "1" ; A > B ; B > "#"', guess('#'));
  check("Q -> # CD\n# -> '#'\nCD -> '1'", 'Q > ; CD > "1"', guess('#'));
});

describe('reading what is copied from a book', () => {
  check('G[E]：E→E+T|T\nT→i', 'E > E "+" T ; E > T ; T > "i"');
  check('文法G[S]: S → a', 'S > "a"');
  check('① S → A\n②A → 他', 'S > A ; A > "他"');
  check('(1) S -> A\n(4) A -> a', 'S > A ; A > "a"', guess('(1)'));
  check('＜句子＞∷=＜主语＞跑\n＜主语＞∷=我', '句子 > 主语 "跑" ; 主语 > "我"');
  check('S→NP VP；\nNP→我；\nVP→跑；', 'S > NP VP ; NP > "我" ; VP > "跑"', guess('；'));
  check('Pro -> he / she', 'Pro > "he" "/" "she"', guess('he / she'));
  check('Exp -> id / id', 'Exp > "id" "/" "id"');
  check('D -> 0|…|3', 'D > "0" ; D > "1" ; D > "2" ; D > "3"');
  check('D -> x|…|9', 'D > "x" ; D > "…" ; D > "9"', guess('…'));
  check('Stop -> ! | ...', 'Stop > "!" ; Stop > "..."');
  check("S -> 'a'\r\n\r\n-> 'd'", 'S > "a" ; S > "d"', guess('->'));
  check("S -> 'a'\r\n-> 'd'", 'S > "a" ; S > "d"');

  it('takes the start symbol from a label on a line of its own', () => {
    const { grammar, problems } = readGrammar('G[S]:\nA→a\nS→aA');
    assert.deepEqual([grammar.symbols.name(grammar.start), problems], ['S', []]);
  });
});

describe('reading names and quotes', () => {
  check(
    "S -> -LRB- , ''\n-LRB-->'('\n, -> ','\n'' -> \"''\"",
    `S > -LRB- , '' ; -LRB- > "(" ; , > "," ; '' > "''"`,
  );
  check("S -> V' N' | 'x'\nV' -> 'v'\nN' -> 'n'", `S > V' N' ; S > "x" ; V' > "v" ; N' > "n"`);
  check("NP -> NP 's Nom | don't | rock'n'roll", `NP > NP "'s" "Nom" ; NP > "don't" ; NP > "rock'n'roll"`);
  check("POS -> 's | '", `POS > "'s" ; POS > "'"`);
  check("S -> `` Sub ''\nSub -> ''", `S > "\`\`" Sub "''" ; Sub > "''"`);
  check('S -> ‘o’clock’ “好” 「猫」', 'S > "o’clock" "好" "猫"');
  check("S -> 'a'S'b' | '|' '#' '\\'", 'S > "a" S "b" ; S > "|" "#" "\\"');
  check("only -> 'only'", 'only > "only"');
  check(
    "S -> N V\nN -> dog | cat\nV -> ran | 'sat'",
    'S > N V ; N > dog ; N > cat ; V > ran ; V > "sat"',
    guess("'sat'"),
  );
  check('S -> \'o\\\'clock\' | "\\""', `S > "o'clock" ; S > """`, "quoting 'o\\'clock'", 'quoting "\\""');
  check("S -> 'o''clock'", 'S > "o" "clock"', "quoting 'o''clock'");
  check("S -> 'a' | ''", 'S > "a" ; S > ""', "quoting ''");
});

describe('reading the empty string', () => {
  for (const empty of ['', 'ε', 'ϵ', 'λ', 'epsilon', 'EPS', '<empty>', '%empty', '\\epsilon']) {
    check(`S -> a S | ${empty}`, 'S > "a" S ; S >');
  }
  check('S -> a S | lambda', 'S > "a" S ; S >', guess('lambda'));
  check("S -> a S | ''", 'S > "a" S ; S >', "quoting ''");
  check('S -> aSb | e', 'S > "a" S "b" ; S > "e"', guess('e'));
  check('Adj -> empty | full', 'Adj > "empty" ; Adj > "full"');
  check("S -> 'a' | epsilon", 'S > "a" ; S >', guess('epsilon'));
  check("S -> epsilon\nepsilon -> 'e'", 'S > epsilon ; epsilon > "e"');
  check('S -> a ε', 'S > "a" "ε"', guess('ε'));
  check('E -> λ x . E', 'E > "λ" "x" "." E');
});

describe('reading weights', () => {
  for (const style of ['[%]', '(%)', '; %', '%', ': %', '{%}', '<%>', '（%）', '[ % ]']) {
    const [high, low] = ['0,75', '25e-2'].map((number) => style.replace('%', number));
    check(`S -> go S ${high} | on ${low} # c`, 'S > "go" S 0.75 ; S > "on" 0.25');
  }
  check('S->go:0.75\nS->on[1/4]', 'S > "go" 0.75 ; S > "on" 0.25');
  check('[.75] S -> go\n[25%] S -> on', 'S > "go" 0.75 ; S > "on" 0.25');
  check('S -> a [0.5] | b | c\nB -> b', 'S > "a" 0.5 ; S > "b" 0.25 ; S > "c" 0.25 ; B > "b" 1');
  check('S -> a [0.2]\nS -> a [0.3] | b', 'S > "a" 0.2 ; S > "b" 0.8');
  check('S -> a S 0.7 | 0.3', 'S > "a" S 0.7 ; S > 0.3');
  check('D -> 0 0.5 | 1 0.5', 'D > "0" 0.5 ; D > "1" 0.5');
  check('0.5 S -> a | b', 'S > "a" 0.5 ; S > "b" 0.5', guess('0.5'));
  check("S -> 'a' [0.4] 'b' [0.6]", 'S > "a" "b" 0.6', guess('[0.6]'));
  check('S -> the dog 3 | it 1', 'S > "the" "dog" 3 ; S > "it" 1', guess('3'));
  check('3\tS\ta | b # c\n1\tS\n1\tROOT\tS .', 'S > "a" "|" "b" 0.75 ; S > 0.25 ; ROOT > S "." 1');
  check("S -> 'a' [-1]", '', 'syntax [-1]');
  check("S -> 'a' [0.5", '', 'syntax [0.5');
});

describe('keeping terminals that look like weights or groups', () => {
  check('D -> 0 | 1', 'D > "0" ; D > "1"');
  check('N -> N 0 | N 1 | 1', 'N > N "0" ; N > N "1" ; N > "1"');
  check('F -> ( E ) | ( 1 ) | [ 0 ]', 'F > "(" "E" ")" ; F > "(" "1" ")" ; F > "[" "0" "]"');
  check('Num -> 3.14 | 0.5 | 12:30', 'Num > "3.14" ; Num > "0.5" ; Num > "12:30"');
  check('Name -> Web 2.0 | it | that', 'Name > "Web" "2.0" ; Name > "it" ; Name > "that"', guess('2.0'));
  check("S -> A 1\n1 -> 'one'\nA -> B<1>", 'S > A 1 ; 1 > "one" ; A > B<1>');
  check('Lang -> C++ | what? | *T* | :-)', 'Lang > "C++" ; Lang > "what?" ; Lang > "*T*" ; Lang > ":-)"');
  check('Expr -> Expr+Expr | (Expr)', 'Expr > Expr "+" Expr ; Expr > "(" Expr ")"', guess('Expr+Expr'));
});

describe('reading one-letter symbols', () => {
  check('S -> aSb | ab', 'S > "a" S "b" ; S > "a" "b"');
  check('A0->A1 w0\nA1->A12 w1', 'A0 > A1 "w0" ; A1 > "A12" "w1"');
  check('S -> AB\nA -> a\nB -> b', 'S > A B ; A > "a" ; B > "b"');
  check('S -> (S)S | ε', 'S > "(" S ")" S ; S >');
  check("E -> TE'\nE' -> +TE' | ε\nT -> id", `E > T E' ; E' > "+" T E' ; E' > ; T > "id"`);
  check('S -> X1X12\nX1 -> a\nX12 -> b', 'S > X1 X12 ; X1 > "a" ; X12 > "b"');
  check('E -> E + E | (E) | id', 'E > E "+" E ; E > "(" E ")" ; E > "id"');
  check('S -> N V\nN -> Sue | Nina\nV -> ran', 'S > N V ; N > "Sue" ; N > "Nina" ; V > "ran"');
  check('S -> NP VP\nN -> a\nP -> b\nV -> c', 'S > "NP" "VP" ; N > "a" ; P > "b" ; V > "c"');
  check('S -> a S b | ab', 'S > "a" S "b" ; S > "ab"', guess('ab'));
  check('S -> aSb | hi', 'S > "a" S "b" ; S > "h" "i"', guess('hi'));
  check('S -> aSb | dog | cat', 'S > "aSb" ; S > "dog" ; S > "cat"', guess('aSb'));
  check('S0 -> S\nS -> 0S0 | 1', 'S0 > S ; S > "0" S0 ; S > "1"', guess('0S0'));
});

describe('a line that cannot be read', () => {
  check("S -> A 'x'\nA -> 'a\nB -> 'b'", 'S > A "x" ; B > "b"', "syntax 'a");
  check("S -> 'x' | dog'", '', "syntax dog'");
  check('S -> A\nA B -> c\nA -> a', 'S > A ; A > "a"', 'syntax A B');
  check('S -> A x\nA -> a B -> b', 'S > A "x"', 'syntax ->');
  check("'s' -> 'a'", '', "syntax 's'");
  check('S -> a\nNP\nVP - > b\n| c', 'S > "a"', 'syntax NP', 'syntax VP - > b', 'syntax | c');
  check('%strat S\n%start\nS -> a', 'S > "a"', 'syntax %strat S', 'syntax %start');
  check('Other -> [^0-9]+', '', 'shorthand [^0-9]');
});

describe('a notation that is not read', () => {
  const foreign = (text, marked) => check(text, '', `foreign-notation ${marked}`);
  foreign('s --> np, vp.\nnp --> [she].\nvp --> [ran].', 's --> np, vp.');
  foreign('%token NUM\n%%\ne : e NUM { $$ = $1->n; }\n  | NUM\n  ;', '%token NUM');
  foreign("grammar Sum;\nsum : INT ('+' INT)* ;", 'grammar Sum;');
  foreign('name: kitchen\nsize: 4', 'name: kitchen');
  foreign('(S (NP she) (VP ran))', '(S (NP she) (VP ran))');
  check("S -> A\nA -> 'x[a=b]'\nA -> B[+WH]", 'S > A ; A > "x[a=b]"', 'foreign-notation B[+WH]');
  check('s --> np vp\nnp --> she , too', 's > np "vp" ; np > "she" "," "too"');
});

describe('the start symbol', () => {
  const starts = (text, expected, name = '') =>
    it(JSON.stringify(text), () => assert.equal(startOf(readGrammar(text, name).grammar), expected));
  starts('A -> a\nB -> b', 'A');
  starts('A -> a\nB -> b\n% start B # why', 'B');
  starts('# c\nB\nA -> a\nB -> b', 'B');
  starts('B ; 1.0\nA -> a ; 1.0\nB -> b ; 1.0', 'B');
  starts('Grammar\nA -> a', 'A');
  starts('Grammar\nA -> a\nGrammar -> A', 'Grammar');
  starts('%start <b c>\n<a> ::= a\n<b c> ::= b', 'b c');
  starts("A -> 'a\nB -> 'b'", 'A');
  starts('1 A a\n1 ROOT A', 'ROOT', 'x.gr');
  starts('A -> a\nROOT -> A', 'A', 'x.gr');
  check('Homework\nS -> a', 'S > "a"', guess('Homework'));
  check('%start A\n%start S\nS -> a', 'S > "a"', guess('A'));
});

describe('source ranges', () => {
  it('name every part, after emoji and CRLF', () => {
    const file = readGrammar("Rules\r\n  S -> '😀' 书 [0.5] | [0.5] # 好\r\n0.5 <书> → ε");
    const parts = file.statements.map(({ range, lhs, arrow, alternatives }) =>
      [range, lhs, arrow, ...alternatives.flatMap((each) => [each.range, ...each.symbols, each.weight])].map(
        (part) => textAt(file, part),
      ),
    );
    assert.deepEqual(parts, [
      ["S -> '😀' 书 [0.5] | [0.5]", 'S', '->', "'😀' 书", "'😀'", '书', '[0.5]', '|', '[0.5]'],
      ['0.5 <书> → ε', '<书>', '→', 'ε', '0.5'],
    ]);
    assert.deepEqual(
      [...file.headings, ...file.comments].map((range) => textAt(file, range)),
      ['Rules', '# 好'],
    );
  });

  it('give a repeated rule the index of its first writing', () => {
    const { alternatives } = readGrammar('S -> a | b | a').statements[0];
    assert.deepEqual(
      alternatives.map(({ rule }) => rule),
      [0, 1, 0],
    );
  });
});

describe('fixes', () => {
  const fixes = (text, expected) =>
    it(JSON.stringify(text), () => assert.equal(afterFix(readGrammar(text)), expected));
  fixes("S -> 'a' | ''", "S -> 'a' |");
  fixes("S -> 'a' '' 'b'", "S -> 'a' 'b'");
  fixes("S -> a | ''", 'S -> a | ε');
  fixes("S -> 'o\\'clock'", `S -> "o'clock"`);
  fixes("S -> 'o''clock' 'x'", `S -> "o'clock" 'x'`);
  fixes('S -> "a" | dog | cat', 'S -> "a" | "dog" | "cat"');
  fixes('Noun -> dog, cat, man', 'Noun -> dog | cat | man');
  fixes('名词 → 书、报纸', '名词 → 书 | 报纸');
  fixes('S -> a S b | ab', 'S -> a S b | a b');
});

describe('size', () => {
  const numbered = (count, write) => Array.from({ length: count }, (_, at) => write(at));
  it('takes 100,000 alternatives on a line and a rule of 10,000 symbols', () => {
    const text = `S -> ${numbered(100_000, (at) => `w${at}`).join(' | ')}\nS -> ${'aS'.repeat(5000).split('').join(' ')}`;
    const { rules } = readGrammar(text).grammar;
    assert.deepEqual([rules.length, rules.at(-1).rhs.length], [100_001, 10_000]);
  });

  it('refuses more rules than the limit', () => {
    const { problems, grammar } = readGrammar(`S -> ${'|'.repeat(LIMITS.rules)}`);
    assert.deepEqual([problems.map(({ code }) => code), grammar.rules], [['limit'], []]);
  });
});
