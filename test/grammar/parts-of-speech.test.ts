import assert from 'node:assert/strict';
import { isLexical, isPartOfSpeech, isWordList } from '../../server/src/grammar/parts-of-speech';
import { readGrammar } from '../../server/src/formalisms';
import { forAll, randomGrammar } from '../support/grammars';

describe('a part of speech', () => {
  it('has only rules of one word, and a word list may be empty too', () => {
    const { grammar } = readGrammar(
      "S -> Det N Name Gone E | 'hi'\nN -> 'a' | 'b'\nDet -> 'the' |\nName -> 'New' 'York' | 'Rome'\nE ->\nU -> N",
    );
    const those = (test) =>
      [...grammar.symbols.nonterminalNames()]
        .filter((name) => test(grammar, grammar.symbols.findNonterminal(name)))
        .sort();
    assert.deepEqual(those(isPartOfSpeech), ['N']);
    assert.deepEqual(those(isWordList), ['Det', 'N']);
  });

  it('agrees with a look at each rule, on random grammars', () => {
    forAll(randomGrammar, 200, (grammar) => {
      for (let symbol = 0; symbol < grammar.symbols.size; symbol++) {
        const own = grammar.rules.filter(({ lhs }) => lhs === symbol);
        const expected = own.length > 0 && own.every(({ rhs }) => isLexical(grammar.symbols, rhs));
        assert.equal(isPartOfSpeech(grammar, symbol), expected);
      }
    });
  });
});
