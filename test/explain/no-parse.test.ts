import assert from 'node:assert/strict';
import { UNWATCHED } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { fewestConstituents } from '../../server/src/parsing/forest/cover';
import { parserFor } from '../../server/src/parsing/parser';
import { whyNoParse } from '../../server/src/queries/explain';
import { textOf } from '../parsing/support';
import { languageOf } from '../support/brute-force';
import { allSentences, forAll, randomGrammar } from '../support/grammars';
import { samplePath } from '../support/shared';

const L1 = textOf(samplePath('l1.cfg'));
const why = (text, sentence, name?) =>
  whyNoParse({ sentence }, { file: readGrammar(text, name), control: UNWATCHED, exact: false });
const check = (text, sentence, expected) => assert.equal(why(text, sentence).summary.join(' '), expected);

describe('why a sentence has no parse', () => {
  it('names the dead end and what was expected there', () => {
    check(
      L1,
      'book the the flight',
      'No sentence goes on with "the", word 3. Expected there: Nominal. The next word could be: Noun.',
    );
    check(L1, 'does she', 'The sentence ends too soon. Expected there: VP. The next word could be: Verb.');
    check(
      "S -> 'a' 'b'",
      'b',
      'No sentence begins with "b". Expected there: S. The next word could be: "a".',
    );
    check(
      "S -> 'a'",
      'a a',
      'No sentence goes on with "a", word 2. The sentence was expected to end before it.',
    );
    check(
      "S -> 'a' | 'a' 'b'",
      'a a',
      'No sentence goes on with "a", word 2. Expected there: "b", or the end of the sentence.',
    );
  });

  it('names unknown words with their near spellings', () => {
    assert.deepEqual(why(L1, 'book teh zebra').unknownWords, [
      { word: 'teh', near: ['the'] },
      { word: 'zebra', near: [] },
    ]);
  });

  it('gives a clash of features, and no dead end', () => {
    const { clashes, deadEnd } = why(textOf(samplePath('agreement.fcfg')), 'these dog sleeps', 'a.fcfg');
    assert.match(clashes[0].message, /NUM=pl/);
    assert.equal(deadEnd, undefined);
  });

  it('has nothing to say of a sentence that parses', () => assert.equal(why(L1, 'book'), null));

  it('covers a sentence with as few constituents as brute force', () => {
    forAll(randomGrammar, 40, (grammar) => {
      const phrases = new Set(
        [...new Set(grammar.rules.map(({ lhs }) => lhs))].flatMap((lhs) => languageOf(grammar, 4, lhs)),
      );
      const BARE = 100;
      const least = (words) =>
        words.length === 0
          ? 0
          : Math.min(
              BARE + least(words.slice(1)),
              ...words.map((_, at) =>
                phrases.has(words.slice(0, at + 1).join(' ')) ? 1 + least(words.slice(at + 1)) : Infinity,
              ),
            );
      for (const words of allSentences(4)) {
        const pieces = fewestConstituents(parserFor(grammar).chart(words, { exact: true }), words.length);
        assert.equal(
          pieces.reduce((sum, { node }) => sum + (node < 0 ? BARE : 1), 0),
          least(words),
        );
      }
    });
  });
});
