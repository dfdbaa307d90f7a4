import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { seededRandom } from '../../../server/src/base/random';
import { readGrammar } from '../../../server/src/formalisms';
import { readSentenceFile } from '../../../server/src/notation/tests/sentence-file';
import { shortestPhrases } from '../../../server/src/sentences/shortest-phrases';
import {
  countWith,
  featureGrammars,
  parseWith,
  readFeatures,
  sentencesUpTo,
  sharedText,
} from '../../support/feature-grammars';
import { describeNltk, runNltk } from '../../support/nltk';
import { describeShared, sharedPath } from '../../support/shared';

const COUNT = `
from nltk.grammar import FeatureGrammar
def counts(text, sentences):
    logic = nltk.sem.drt.DrtParser() if 'DRS' in text else None
    parser = nltk.parse.FeatureChartParser(FeatureGrammar.fromstring(text, logic_parser=logic))
    return [str(sum(1 for _ in parser.parse(sentence.split()))) for sentence in sentences]
result = [counts(*case) for case in data]`;

/** Returns how many of the sentences parse. */
function compareWithNltk(cases) {
  const expected = runNltk(COUNT, cases);
  cases.forEach(([text, sentences], at) => {
    const file = readFeatures(text);
    const labelled = (counts) => counts.map((count, index) => `${count}: ${sentences[index]}`);
    assert.deepEqual(labelled(sentences.map((each) => countWith(file, each))), labelled(expected[at]), text);
  });
  return expected.flat().filter((count) => count !== '0').length;
}

/** Sentences of the grammar, and as many of its backbone, most of which the features rule out. */
function generatedSentences({ grammar }, random) {
  return [grammar, { ...grammar, formalism: undefined }].flatMap((source) => {
    const pool = [];
    for (const words of shortestPhrases(source, grammar.start, { maxWords: 9 }))
      if (pool.push(words.join(' ')) === 3000) break;
    return Array.from({ length: 8 }, () => pool[Math.floor(random() * pool.length)]);
  });
}

describeNltk('parsing with features, against NLTK', () => {
  it('gives its counts on random grammars', () => {
    const texts = fc.sample(featureGrammars, { seed: 1, numRuns: 10 });
    assert.ok(compareWithNltk(texts.map((text) => [text, sentencesUpTo(3)])) > 30);
  });

  describeShared("NLTK's own grammars", () => {
    it('load, and give its counts on generated sentences', () => {
      const random = seededRandom(1);
      const cases = readdirSync(sharedPath('corpora/nltk')).flatMap((name) => {
        const file = readGrammar(sharedText(`nltk/${name}`), name);
        assert.deepEqual(file.problems, [], name);
        return name.endsWith('.fcfg') ? [[file.text, generatedSentences(file, random)]] : [];
      });
      assert.ok(compareWithNltk(cases) >= 8 * 13);
    });
  });
});

describeShared('the worked examples with features', () => {
  const check = (name, accepted, rejected, clash) =>
    it(name, () => {
      const file = readFeatures(sharedText(`nltk/${name}`));
      for (const sentence of accepted) assert.equal(countWith(file, sentence), '1', sentence);
      for (const sentence of rejected) assert.equal(countWith(file, sentence), '0', sentence);
      assert.equal(parseWith(file, rejected[0]).reasons()[0].message, clash);
    });
  check(
    'feat0.fcfg',
    ['Kim likes children', 'this dog disappears'],
    ['these dog disappears', 'this dogs disappear'],
    '"these" is NUM=pl but "dog" is NUM=sg, in NP -> Det N.',
  );
  check(
    'feat1.fcfg',
    ['who do you claim that you like', 'rarely do you sing'],
    ['who you like cats'],
    '"you like cats" is S[-INV], but S -> NP S/NP needs S/NP.',
  );
  check(
    'german.fcfg',
    ['ich folge den Katzen'],
    ['ich folge die Katzen'],
    '"folge" is OBJCASE=dat but "die Katzen" is CASE=acc, in VP -> TV NP.',
  );
});

describeShared('the Alvey grammar', () => {
  it("gives the published counts, and NLTK 3.8's where those differ", () => {
    const file = readFeatures(sharedText('alvey/alvey.fcfg'));
    const { tests } = readSentenceFile(sharedText('alvey/alvey_sentences.txt'));
    const differences = tests
      .map(({ sentence, expectation }, at) => [at + 1, expectation.count, countWith(file, sentence)])
      .filter(([, published, count]) => count !== published);
    assert.deepEqual([file.problems, tests.length], [[], 229]);
    assert.deepEqual(differences, [
      [213, '447', '375'],
      [225, '320', '360'],
      [229, '52', '62'],
    ]);
  });
});
