import assert from 'node:assert/strict';
import { readSentenceFile } from '../../server/src/notation/tests/sentence-file';
import { parserFor } from '../../server/src/parsing/parser';
import { runTest } from '../../server/src/parsing/run-tests';
import { describeShared, sharedPath } from '../support/shared';
import { assertClose, bracketsOf, grammarAt, textOf } from './support';

const linesOf = (path) => textOf(sharedPath(path)).split('\n').filter(Boolean);

describeShared('parsing published grammars', () => {
  for (const [name, size] of [
    ['atis', 98],
    ['commandtalk', 162],
  ]) {
    it(`gives all ${size} counts of ${name}`, () => {
      const grammar = grammarAt(sharedPath(`corpora/${name}/${name}.cfg`));
      const { tests } = readSentenceFile(textOf(sharedPath(`corpora/${name}/${name}_sentences.txt`)));
      assert.equal(tests.length, size);
      for (const test of tests)
        assert.equal(runTest(grammar, test).count, test.expectation.count, test.sentence);
    });
  }

  it('gives all 300 best probabilities of MASC, and the same through the forest', () => {
    const parser = parserFor(grammarAt(sharedPath('corpora/masc/speed.pcfg')));
    const expected = linesOf('corpora/masc/speed.logprobs').map(Number);
    assert.equal(expected.length, 300);
    linesOf('corpora/masc/speed.txt').forEach((sentence, at) => {
      assert.ok(Math.abs(parser.best(sentence).logProb - expected[at]) < 1e-5, sentence);
      if (at < 3) assert.ok(Math.abs(parser.parse(sentence).tree(0).logProb - expected[at]) < 1e-5, sentence);
    });
  });

  it("gives the astronomers' probabilities and counts", () => {
    const parser = parserFor(grammarAt(sharedPath('notations/nltk.pcfg')));
    const withEars = (times) => parser.parse(`astronomers saw stars${' with ears'.repeat(times)}`);
    assertClose(Math.exp(withEars(1).logProb()), 0.0015876);
    assertClose(Math.exp(withEars(1).tree(0).logProb), 0.0009072);
    assertClose(Math.exp(withEars(1).tree(1).logProb), 0.0006804);
    assertClose(parser.table('astronomers saw stars with ears').cell(2, 5)[0].weights.posterior, 4 / 7);
    const last = 10113918591637898134020n;
    assert.deepEqual(
      [1, 2, 3, 4, 5, 6, 40].map((times) => withEars(times).count()),
      [2n, 5n, 14n, 42n, 132n, 429n, last],
    );
    assert.equal(new Set(bracketsOf(withEars(6))).size, 429);
    assert.ok(withEars(40).tree(last - 1n));
    assert.equal(withEars(40).tree(last), undefined);
  });

  it('gives the expected result for every notation', () => {
    for (const row of linesOf('notations/expected.tsv').slice(1)) {
      const [file, sentence, count, best] = row.split('\t');
      const parser = parserFor(grammarAt(sharedPath(`notations/${file}`)));
      assert.equal(String(parser.parse(sentence).count()), count, file);
      if (best) assertClose(Math.exp(parser.best(sentence).logProb), Number(best));
    }
  });
});
