/** Finished grammars, written from the top down as a student would type them. */
export const DRAFTS = {
  'English, bare': `S -> NP VP | Aux NP VP
NP -> Det Nominal | Pronoun | Proper-Noun
Nominal -> Noun | Adj Nominal | Nominal PP
VP -> Verb NP | Verb NP PP | VP Adv
PP -> Prep NP
Det -> the | a
Noun -> flight | meal
Verb -> book | prefer
Adv -> quickly | often
Adj -> old | early
Pronoun -> I | she
Proper-Noun -> Houston | NWA
Aux -> does
Prep -> from | to
`,
  'English, quoted': `S -> NP VP
NP -> Det N | Det AP N | NP PP | 'John'
VP -> Vt NP | Vi | VP PP
PP -> P NP
AP -> Adj | Adv AP
Det -> 'a' | 'the'
N -> 'dog' | 'park'
Vt -> 'saw'
Vi -> 'slept'
P -> 'in' | 'with'
Adj -> 'big'
Adv -> 'very'
`,
  'English, in small letters': `sentence -> noun_phrase verb_phrase
noun_phrase -> article noun
verb_phrase -> verb noun_phrase | verb adverb
article -> the | a
noun -> boy | ball
verb -> hit | sees
adverb -> well
`,
  Chinese: `句子 → 名词短语 动词短语
名词短语 → 代词 | 形容词 名词 | 数词 量词 名词
动词短语 → 动词 名词短语 | 副词 动词短语
代词 → 我 | 他
名词 → 书 | 学生
动词 → 读 | 喜欢
形容词 → 新 | 好
副词 → 也 | 都
数词 → 一 | 三
量词 → 本 | 个
`,
  BNF: `<program> ::= begin <stmt_list> end
<stmt_list> ::= <stmt> | <stmt> ; <stmt_list>
<stmt> ::= <var> = <expr>
<expr> ::= <term> | <expr> + <term>
<term> ::= <var> | <digits>
<digits> ::= <digit> | <digit> <digits>
<digit> ::= 0 | 1
<var> ::= A | B | C
`,
  'a programming language': `Program -> StmtList
StmtList -> Stmt | Stmt StmtList
Stmt -> id = Expr | while Expr do Stmt
Expr -> Term | Expr + Term
Term -> Factor | Term * Factor
Factor -> id | num
`,
  'one-letter symbols': `S -> AB | aSb
A -> aA | a
B -> bC | b
C -> cC | ε
`,
  'one-letter symbols, spaced': `E -> T E'
E' -> + T E' | ε
T -> F T'
T' -> * F T' | ε
F -> ( E ) | id
`,
  weighted: `S -> NP VP [1.0]
NP -> DT NN [0.7] | NP PP [0.3]
VP -> Vt NP [0.6] | VP PP [0.4]
PP -> IN NP [1.0]
DT -> the [1.0]
NN -> man [0.5] | telescope [0.5]
Vt -> saw [1.0]
IN -> with [0.6] | in [0.4]
`,
};
