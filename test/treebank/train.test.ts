import assert from 'node:assert/strict';
import { Cancelled, UNWATCHED } from '../../server/src/base/control';
import { seededRandom } from '../../server/src/base/random';
import { train } from '../../server/src/treebank/train';
import { sentenceProbability } from '../support/brute-force';
import { allSentences, buildGrammar, forAll, randomWeightedGrammar } from '../support/grammars';

const weightsOf = ({ grammar }) => grammar.rules.map(({ weight }) => weight);

function check(rows, sentences, expected) {
  assert.deepEqual(weightsOf(train(buildGrammar(rows), sentences)), expected);
}

/** Sentences drawn from rows whose weights sum to 1. */
function sample(rows, size) {
  const random = seededRandom(7);
  const expand = (symbol) => {
    let rest = random();
    const row = rows.find(([lhs, , weight]) => lhs === symbol && (rest -= weight) < 0);
    return row ? row[1].flatMap(expand) : [symbol];
  };
  return Array.from({ length: size }, () => expand('S').join(' '));
}

describe('training', () => {
  it('counts rules where nothing is ambiguous', () => {
    check(
      [
        ['S', ['a', 'S']],
        ['S', ['b']],
        ['S', ['c']],
      ],
      ['b', 'b', 'a b'],
      [0.25, 0.75, 0],
    );
  });

  it('keeps the proportions of a left side that no sentence uses', () => {
    check(
      [
        ['S', ['a'], 0.1],
        ['S', ['B'], 0.1],
        ['B', ['b'], 0.1],
        ['B', ['c'], 0.3],
      ],
      ['a'],
      [1, 0, 0.25, 0.75],
    );
  });

  it('says which sentences it left out, and why', () => {
    const grammar = buildGrammar([
      ['S', ['a'], 1],
      ['S', ['b'], 0],
    ]);
    const { unparsed } = train(grammar, ['z', 'a', 'a a', 'b', 'z']);
    assert.deepEqual(
      unparsed.map(({ sentence }) => sentence),
      [0, 2, 3, 4],
    );
    assert.match(unparsed.map(({ reason }) => reason).join('\n'), /"z".*\n.*no parse.*\n.*weight 0/);
    assert.throws(() => train(grammar, ['a a']), /parses none/);
    assert.throws(() => train(grammar, []), /no sentence/);
  });

  it('never lowers the likelihood, which is that of brute force', () => {
    let trained = 0;
    forAll(randomWeightedGrammar, 120, (grammar) => {
      const corpus = allSentences(3).filter((words) => sentenceProbability(grammar, words) > 0);
      if (corpus.length === 0) return;
      const rounds = [];
      const options = { rounds: 6, restarts: 1, exact: true, onRound: (round) => rounds.push(round) };
      const result = train(
        grammar,
        corpus.map((words) => words.join(' ')),
        options,
      );
      rounds.forEach(({ round, logLikelihood }, at) => {
        if (round > 0) assert.ok(logLikelihood >= rounds[at - 1].logLikelihood - 1e-9);
        assert.ok(logLikelihood <= result.best.logLikelihood + 1e-6);
      });
      const exact = corpus.reduce(
        (sum, words) => sum + Math.log(sentenceProbability(result.grammar, words)),
        0,
      );
      assert.ok(Math.abs(exact - result.best.logLikelihood) < 1e-3, `${exact} ${result.best.logLikelihood}`);
      const unweighted = ({ rules }) => rules.map((rule) => ({ ...rule, weight: 0 }));
      assert.deepEqual(unweighted(result.grammar), unweighted(grammar));
      trained++;
    });
    assert.ok(trained > 40);
  });

  it('recovers the weights of an ambiguous grammar from its sentences', () => {
    const rows = [
      ['S', ['NP', 'VP'], 1],
      ['VP', ['saw', 'NP'], 0.7],
      ['VP', ['VP', 'PP'], 0.3],
      ['NP', ['NP', 'PP'], 0.1],
      ['NP', ['stars'], 0.6],
      ['NP', ['ears'], 0.3],
      ['PP', ['with', 'NP'], 1],
    ];
    const blank = buildGrammar(rows.map(([lhs, rhs]) => [lhs, rhs]));
    weightsOf(train(blank, sample(rows, 4000))).forEach((weight, at) => {
      assert.ok(Math.abs(weight - rows[at][2]) < 0.02, `${rows[at]} became ${weight}`);
    });
  });

  it('leaves a symmetric start by restarts, the same way for the same seed', () => {
    const twins = ['A', 'B'].flatMap((name) => [
      ['S', [name, name]],
      [name, ['a']],
      [name, ['b']],
    ]);
    const run = (options) => train(buildGrammar(twins), ['a a', 'b b'], options);
    assert.equal(run({}).best.logLikelihood.toFixed(4), Math.log(1 / 16).toFixed(4));
    assert.equal(run({ restarts: 3 }).best.logLikelihood.toFixed(4), Math.log(1 / 4).toFixed(4));
    const early = (seed) => weightsOf(run({ restarts: 3, rounds: 3, seed }));
    assert.deepEqual(early(5), early(5));
    assert.notDeepEqual(early(5), early(6));
  });

  it('can be cancelled', () => {
    const control = { ...UNWATCHED, check: () => assert.fail(new Cancelled()) };
    assert.throws(() => train(buildGrammar([['S', ['a']]]), ['a'], { control }), Cancelled);
  });
});
