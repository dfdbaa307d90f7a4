import { readGrammar } from '../../server/src/formalisms';
import { ruleKey } from '../../server/src/grammar/grammar';
import { editsFor } from '../../server/src/transform/rewrite-file';
import { checkEdits } from './check';

/** Rewrites the input as the target grammar, which is given in any notation. */
function check(input, target, expected, fileName?) {
  const editsOf = (file) => {
    const wanted = readGrammar(target).grammar;
    const symbols = file.grammar.symbols.clone();
    const own = (symbol) =>
      symbols[wanted.symbols.isTerminal(symbol) ? 'terminal' : 'nonterminal'](wanted.symbols.name(symbol));
    const ranges = new Map(file.grammar.rules.map((rule) => [ruleKey(rule), rule.range]));
    const rules = wanted.rules.map(({ lhs, rhs, weight }) => {
      const sides = { lhs: own(lhs), rhs: rhs.map(own) };
      return { ...sides, weight, range: ranges.get(ruleKey(sides)) ?? { start: 0, end: 0 } };
    });
    return editsFor(file, { ...wanted, symbols, rules, start: own(wanted.start) });
  };
  checkEdits(input, expected, editsOf, fileName);
}

describe('writing a grammar into a file', () => {
  it('spaces out one-letter symbols once nothing else shows that they run together', () => {
    check('S -> ab | bba # note\nU -> aU\n', 'S -> a b | b b a', 'S -> a b | b b a # note\n');
    check('S -> ab [0.5] | aSb [0.5]\n', 'S -> a b [0.25] | b a [0.75]', 'S -> a b [0.25] | b a [0.75]\n');
    check('S -> ab | aSb | bS\n', 'S -> a b | b S', 'S -> ab | bS\n');
  });

  it('adds a rule in the layout of its siblings', () => {
    const target = 'S -> a | b | c';
    check('S  =>  a|b # note\n', target, 'S  =>  a|b|c # note\n');
    check('S  -> a # one\nS  -> b # two', target, 'S  -> a # one\nS  -> b # two\nS  -> c');
    check('<S> ::= a # one\n    | b\n', target, '<S> ::= a # one\n    | b\n    | c\n');
    check('S -> "a" | \\\n  "b"\n', target, 'S -> "a" | \\\n  "b" | \\\n  "c"\n');
    check("  S -> 'a' ;\n  S -> 'b' ;\n", target, "  S -> 'a' ;\n  S -> 'b' ;\n  S -> 'c' ;\n");
  });

  it('writes into a file with no rule', () => check('# new\n# file', 'S -> a', '# new\n# file\nS -> a\n'));

  it('lines up the arrow of a new symbol', () => {
    check(
      'S    -> Noun\nNoun -> a\n',
      'S -> Noun\nNoun -> a\n名 -> b',
      'S    -> Noun\nNoun -> a\n名   -> b\n',
    );
  });

  it('keeps the comments of what it removes', () => {
    check('S -> a # 1\n   | b # 2\n   | c # 3\n', 'S -> a | c', '# 2\nS -> a # 1\n   | c # 3\n');
    check('S -> a\n/* 1 */ U -> u # 2\n', 'S -> a', 'S -> a\n/* 1 */\n# 2\n');
  });

  it('removes every writing of a rule, and reweighs each', () => {
    check('S -> a | b | a\nS -> a\n', 'S -> b', 'S -> b\n');
    check('S -> a [.5] | b [.5] | a [.5]', 'S -> a [0.2] | b [0.5]', 'S -> a [0.2] | b [.5] | a [0.2]');
  });

  it('handles an empty alternative that is written as nothing', () => {
    check("S -> 'a' | | 'b'\n", "S -> 'a' | 'b'", "S -> 'a' | 'b'\n");
    check("S -> 'a' |\n", "S -> 'a' | | 'b'", "S -> 'a' | | 'b'\n");
    check("S -> 'a' | 'b'\n", "S -> 'a' | | 'b'", "S -> 'a' | 'b' |\n");
  });

  it('changes weights in their own style', () => {
    const target = 'S -> a [0.25] | b [0.75]';
    check('0.5  S->a\n0.5  S->b\n', target, '0.25  S->a\n0.75  S->b\n');
    check('S -> a  [0,5] | b  [0,5]\n', target, 'S -> a  [0,25] | b  [0,75]\n');
    check('S -> a ; 0.5\nS -> b ; 0.5\n', target, 'S -> a ; 0.25\nS -> b ; 0.75\n');
    check('4\tS\ta\n4\tS\tb\n', target, '2\tS\ta\n6\tS\tb\n', 'x.gr');
    check('S -> a | b\n', target, 'S -> a [0.25] | b [0.75]\n');
  });

  it('leaves a weight unwritten for as long as its share is right', () => {
    check('S -> a [.5] | b | c', 'S -> a [0.2] | b [0.4] | c [0.4]', 'S -> a [0.2] | b | c');
    check('S -> a [.5] | b | c', 'S -> a [0.5] | b [0.1] | c [0.4]', 'S -> a [.5] | b [0.1] | c [0.4]');
    check('S -> a [.5] | b | c', 'S -> b [0.5] | c [0.5]', 'S -> b [0.5] | c [0.5]');
  });

  it('declares the start symbol when its first rule goes', () => {
    check('S -> s\nA -> a\nS -> A\n', 'S -> A\nA -> a', '%start S\nA -> a\nS -> A\n');
  });

  it('refuses to turn a nonterminal into a word', () => {
    check('S -> A b\nA -> a\n', "S -> A 'b'", /A would have no rule left.*S -> A b/);
  });
});
