import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Cancelled } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { cnfEdits, describeHelper, ruleCnfEdits } from '../../server/src/transform/cnf';
import { samplePath } from '../support/shared';
import { checkEdits } from './check';

describe('converting a file to CNF', () => {
  const check = (input, expected, fileName?) =>
    checkEdits(input, expected, (file) => cnfEdits(file), fileName);

  it('gives L1 as the textbook has it', () => {
    const l1 = readFileSync(samplePath('l1.cfg'), 'utf8');
    const phrases = `S → NP VP | X1 VP | book | include | prefer | Verb NP | X2 PP | Verb PP | VP PP
X1 → Aux NP
NP → I | she | me | Houston | NWA | Det Nominal
Nominal → book | flight | meal | money | Nominal Noun | Nominal PP
VP → book | include | prefer | Verb NP | X2 PP | Verb PP | VP PP
X2 → Verb NP
`;
    check(l1, l1.replace(/^S →[^]*?(?=^PP →)/m, phrases).replace(/^(Pronoun|Proper-Noun) →.*\n/gm, ''));
  });

  it('shares helpers, and takes no name in use', () => {
    check('S -> X1 X1 S | X1 X1 X1\nX1 -> X2 | b\n', 'S -> X3 S | X3 X1\nX3 -> X1 X1\nX1 -> X2 | b\n');
  });

  it('numbers the helpers from the top of the file down', () => {
    check(
      'S -> A + A|a a\nA -> - A | a\n',
      'S -> X2 A|X3 X3\nX1 -> +\nX2 -> A X1\nX3 -> a\nA -> X4 A | a\nX4 -> -\n',
    );
  });

  it('follows a file that runs its symbols together', () => {
    check('S -> aSb | ab\n', 'S -> X3 X2 | X1 X2\nX1 -> a\nX2 -> b\nX3 -> X1 S\n');
    check('S -> AB | C\nC -> BA\nA -> a\nB -> b\n', 'S -> AB | BA\nA -> a\nB -> b\n');
  });

  it('ends new rules as a Chinese file does', () => {
    check('句→名 跑；\n名→我；\n', '句→名 X1；\nX1→跑；\n名→我；\n');
  });

  it('keeps comments, after Chinese and emoji too', () => {
    check(
      "# 语法 😀\n句 -> 名 '😀'  # 一\n名 -> 代 // 二\n代 -> '他' # 三",
      "# 语法 😀\n句 -> 名 X1  # 一\nX1 -> '😀'\n名 -> '他' // 二\n# 三",
    );
  });

  it('drops what it leaves unused, but not what was unreachable', () => {
    check('S -> A\nA -> a\nU -> V\nV -> v\n', 'S -> a\nU -> v\nV -> v\n');
  });

  it('adds a start symbol only if the old one is both empty and used', () => {
    check('S -> A A\nA -> a | ε\n', 'S -> A A | a | ε\nA -> a\n');
    check('S -> S S | a | ε\n', 'S0 -> S S | a | ε\nS -> S S | a\n');
    check("%start S\nS -> S S | 'a' |\n", "%start S0\nS0 -> S S | 'a' |\nS -> S S | 'a'\n");
  });

  it('does not let a symbol that loses its rules become a word', () => {
    check('S -> E B | a\nE -> ε\nB -> b | C B\nC -> C\n', 'S -> b | a\n');
  });

  it('leaves a start symbol that derives nothing a rule that says so', () => {
    check('S -> A\nA -> S\n', 'S -> S S\n');
  });

  it('keeps probabilities', () => {
    check("S -> A [0.4] | 'b' [0.6]\nA -> 'a' [1.0]\n", "S -> 'a' [0.4] | 'b' [0.6]\n");
    check(
      "S -> D N [1.0]\nD -> 'the' [0.5] | [0.5]\nN -> 'dogs' [1.0]\n",
      "S -> D N [0.5] | 'dogs' [0.5]\nD -> 'the' [1.0]\nN -> 'dogs' [1.0]\n",
    );
    check("S -> S [0.5] | 'a' [0.1] | 'b' [0.4]\n", "S -> 'a' [0.2] | 'b' [0.8]\n");
  });

  it('keeps sums of 1 beside a symbol that is always empty', () => {
    check("S -> A A [1]\nA -> 'a' [0] | [1]\n", "S -> A A [0.0] | 'a' [0.0] | [1.0]\nA -> 'a' [1.0]\n");
  });

  it('keeps the counts of a .gr file, and its start', () => {
    check('6\tROOT\tA\n2\tROOT\tc\n1\tA\ta\n2\tA\tb\n', '2\tROOT\ta\n4\tROOT\tb\n2\tROOT\tc\n', 'x.gr');
    check(
      '1\tROOT\tROOT A\n1\tROOT\n1\tA\ta\n',
      '%start ROOT0\n0.25\tROOT0\tROOT A\n0.25\tROOT0\ta\n0.5\tROOT0\t\n1\tROOT\tROOT A\n1\tROOT\ta\n1\tA\ta\n',
      'x.gr',
    );
  });

  it('refuses weights that would stop being probabilities', () => {
    check("S -> A [1] | B [1]\nA -> 'a' [1]\nB -> 'a' [1]", /rule of S would have to weigh 2/);
    check("S -> A [0.5] | 'a' [0.5]\nA -> A [1]", /weights of S would have to sum to 0.5/);
    check("S -> A [1e-200]\nA -> 'a' [1e-200]", /too small/);
    check("S -> S [1] | 'a' [0.5]", /from S back to S weigh 1 or more/);
    check("S -> S S [0.6] | [0.6] | 'a' [0.1]", /S can be empty add up without end/);
  });

  it('refuses while a line cannot be read', () => check('S -> A\nA -> a\nA b c\n', /Line 3/));

  it('refuses to make a quoted file bare', () => {
    check("S -> A B | C D\nC -> C\nD -> 'd'\n", /No quoted word would be left, so A/);
  });

  it('refuses to write a word where it would be misread', () => {
    check('S -> a epsilon b', /X2 -> epsilon would be misread/);
  });

  it('can be cancelled', () => {
    const control = { check: () => assert.fail(new Cancelled()), progress: () => undefined };
    assert.throws(() => cnfEdits(readGrammar('S -> a b'), control), Cancelled);
  });
});

describe('the fix for one rule', () => {
  const ruleAt = ({ grammar }, { start }) => grammar.rules.findIndex(({ range }) => range.end >= start);
  const check = (input, expected) =>
    checkEdits(input, expected, (file, at) => ruleCnfEdits(file, ruleAt(file, at)));

  it('splits that rule alone, and reuses an earlier helper', () => {
    check('S -> ‸S S S | S S a | a\n', 'S -> X1 S | S S a | a\nX1 -> S S\n');
    check('S -> X1 S | ‸S S a | a\nX1 -> S S\n', 'S -> X1 S | X1 X2 | a\nX2 -> a\nX1 -> S S\n');
  });

  it('replaces a unit rule with rules in CNF', () => {
    check('S -> ‸A | B\nA -> B | B B B\nB -> b\n', 'S -> b | X1 B | B\nX1 -> B B\nB -> b\n');
    check('S -> ‸S | A\nA -> a\n', 'S -> A\nA -> a\n');
  });

  it('removes one empty rule and leaves the unrelated ones', () => {
    check('S -> A B c\nA -> a | ‸ε\nB -> b | ε\n', 'S -> A B c | B c\nA -> a\nB -> b | ε\n');
  });

  it('works beside an unreadable line, and avoids the names in it', () => {
    check("S -> ‸S 'a'\nS X1 'b\n", "S -> S X2\nX2 -> 'a'\nS X1 'b\n");
  });

  it('is described by its helper', () => {
    const file = readGrammar("VP -> Verb NP PP | 'to' VP");
    const helpers = file.grammar.rules.map((rule) => describeHelper(file, rule));
    assert.deepEqual(helpers, ['X1 -> Verb NP', "X1 -> 'to'"]);
  });
});
