import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readGrammar } from '../../../server/src/formalisms';
import { describeNltk } from '../../support/nltk';
import { describeShared } from '../../support/shared';
import { lexicon, nltk, sampleSentences, SEEDS } from './oracle';
import { grammarOf, parseWith, randomCase } from './support';

const shape = ({ label, children }) =>
  `{${[label, ...children.filter(({ isWord }) => !isWord).map(shape)].join(' ')}}`;
const ours = (grammar, sentence, combinators?) =>
  [...parseWith(grammar, sentence, combinators).trees()].map(({ tree }) => shape(tree)).sort();
const distinct = (shapes) => [...new Set(shapes)].sort();
const MENDED = ['slashes', 'raising'];

const WORKED = [
  'you prefer that cake',
  'that is the cake which you prefer',
  'that is the dough which you will eat without cooking',
  'cake you the prefer',
];

describeNltk('CCG against NLTK', () => {
  it('has the same derivations on random lexicons, once its faults are mended', () => {
    const cases = fc.sample(randomCase({ atoms: ['S', 'NP', 'NP[a]'], marks: ['', '', '', ','] }), {
      seed: 8,
      numRuns: 300,
    });
    const unweighted = cases.map(({ text, sentence }) => ({
      text: text.replace(/ \[[\d.]+\]/g, ''),
      sentences: [sentence],
      mend: MENDED,
    }));
    nltk(unweighted).forEach(([theirs], at) => {
      const { text, sentence } = cases[at];
      assert.deepEqual(ours(grammarOf(text), sentence), distinct(theirs), text + sentence.join(' '));
    });
  });

  describeShared('its four lexicons', () => {
    it('load without a problem', () => {
      const files = [1, 2, 3, 4].map((number) => readGrammar(lexicon(number), 'a.lex'));
      assert.deepEqual(
        files.map(({ problems, grammar }) => [problems.length, grammar.rules.length]),
        [
          [0, 26],
          [0, 11],
          [0, 11],
          [0, 34],
        ],
      );
    });

    it('explain the counts of the worked example: NLTK misses some derivations and repeats others', () => {
      const [text, sentences] = [lexicon(1), WORKED.map((sentence) => sentence.split(' '))];
      const [applied, stock, mended] = nltk(
        [['application'], [], MENDED].map((mend) => ({ text, sentences, mend })),
      );
      const counts = (lists) => lists.map(({ length }) => length);
      const found = sentences.map((sentence) => ours(grammarOf(text), sentence));
      assert.deepEqual(counts(applied), [1, 0, 0, 0]);
      assert.deepEqual(
        sentences.map((sentence) => ours(grammarOf(text), sentence, 'application')),
        applied,
      );
      assert.deepEqual(counts(stock), [7, 50, 150, 0]);
      assert.deepEqual(counts(stock.map(distinct)), [7, 50, 100, 0]);
      assert.deepEqual(counts(found), [7, 69, 138, 0]);
      assert.deepEqual(found, mended.map(distinct));
      stock.forEach((theirs, at) => assert.ok(theirs.every((each) => found[at].includes(each))));
    });

    it('accept what NLTK accepts on sampled sentences, but for its faults', () => {
      const samples = SEEDS.map((seeds, at) => {
        const text = lexicon(at + 1);
        return { text, sentences: sampleSentences(grammarOf(text), seeds, 30, 8) };
      });
      const answers = nltk(samples.flatMap((sample) => [[], MENDED].map((mend) => ({ ...sample, mend }))));
      const differing = samples.flatMap(({ text, sentences }, number) =>
        sentences.filter((sentence, at) => {
          const found = ours(grammarOf(text), sentence);
          assert.deepEqual(found, distinct(answers[2 * number + 1][at]), sentence.join(' '));
          return found.length > 0 !== answers[2 * number][at].length > 0;
        }),
      );
      assert.deepEqual(
        differing.map((sentence) => sentence.join(' ')),
        [],
      );
    });

    it('reject what NLTK accepts only by taking S\\NP for S/NP', () => {
      const [text, sentence] = [lexicon(1), 'that is the dough which prefer you'.split(' ')];
      const [[stock], [mended]] = nltk(
        [[], ['slashes']].map((mend) => ({ text, sentences: [sentence], mend })),
      );
      assert.deepEqual([stock.length > 0, mended, ours(grammarOf(text), sentence)], [true, [], []]);
    });
  });
});
