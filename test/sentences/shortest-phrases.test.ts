import assert from 'node:assert/strict';
import { Cancelled, UNWATCHED } from '../../server/src/base/control';
import { shortestPhrases } from '../../server/src/sentences/shortest-phrases';
import { languageOf } from '../support/brute-force';
import { buildGrammar, forAll, randomGrammar } from '../support/grammars';

function take(grammar, count, options = {}, symbol = grammar.start) {
  const generator = shortestPhrases(grammar, symbol, { maxWords: 100_000, ...options });
  const phrases = [];
  while (phrases.length < count) {
    const { done, value } = generator.next();
    if (done) return { phrases, longer: value };
    phrases.push(value.join(' '));
  }
  return { phrases };
}

const rules = (...lines) =>
  buildGrammar(lines.map((line) => line.split(' ')).map(([lhs, ...rhs]) => [lhs, rhs]));
const check = (grammar, expected) => assert.deepEqual(take(grammar, expected.length).phrases, expected);
const range = (length) => Array.from({ length }, (_, at) => at);

describe('shortestPhrases', () => {
  it('agrees with brute force on every symbol of random grammars', () => {
    forAll(randomGrammar, 1500, (grammar) => {
      for (const symbol of range(grammar.symbols.size)) {
        const expected = languageOf(grammar, 4, symbol).sort((a, b) => a.length - b.length);
        const found = take(grammar, Infinity, { maxWords: 4, alphabetical: true }, symbol);
        assert.deepEqual(found.phrases, expected);
        assert.equal(found.longer, take(grammar, expected.length + 1, {}, symbol).longer === undefined);
      }
    });
  });

  it('puts short phrases first, and words in the order written', () => {
    check(rules('S very S', 'S good', 'S bad'), ['good', 'bad', 'very good', 'very bad', 'very very good']);
  });

  it('ends on a finite language, cycles or not', () => {
    const grammar = rules('S S E', 'S A', 'A S', 'A a', 'E', 'E E E', 'S U b', 'U U b');
    assert.deepEqual(take(grammar, Infinity), { phrases: ['a'], longer: false });
  });

  it('gives no word when none is allowed', () => {
    const grammar = rules('S a');
    assert.deepEqual(take(grammar, 1, { maxWords: 0 }, grammar.symbols.findTerminal('a')), {
      phrases: [],
      longer: true,
    });
  });

  it('is not slowed by the number of trees', () => {
    assert.equal(take(rules('S S S', 'S a', 'S'), 301).phrases[300], Array(300).fill('a').join(' '));
  });

  it('does not list a length in order to give its first phrases', () => {
    const grammar = rules('S W W W W W W', ...range(100_000).map((at) => `W w${at}`));
    check(grammar, ['w0 w0 w0 w0 w0 w0', 'w0 w0 w0 w0 w0 w1']);
  });

  it('takes a long unit chain and a long rule', () => {
    check(rules(...range(50_000).map((at) => `A${at} A${at + 1}`), 'A50000 a', 'A50000 b'), ['a', 'b']);
    check(rules(`S${' A'.repeat(10_000)}`, 'A a', 'A b'), [`${'a '.repeat(9999)}a`, `${'a '.repeat(9999)}b`]);
  });

  it('says so when even the shortest phrase is astronomically long', () => {
    const grammar = rules(...range(200).map((at) => `A${at} A${at + 1} A${at + 1}`), 'A200 a');
    assert.deepEqual(take(grammar, 1), { phrases: [], longer: true });
  });

  it('can be cancelled', () => {
    let checks = 0;
    const check = () => {
      if (++checks > 1000) throw new Cancelled();
    };
    assert.throws(
      () => take(rules('S a S', 'S b S', 'S'), Infinity, { control: { ...UNWATCHED, check } }),
      Cancelled,
    );
  });
});
