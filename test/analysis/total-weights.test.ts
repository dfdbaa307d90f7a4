import assert from 'node:assert/strict';
import { emptyWeights, treeWeights } from '../../server/src/analysis/total-weights';
import { sentenceProbability } from '../support/brute-force';
import { buildGrammar, forAll, randomWeightedGrammar } from '../support/grammars';

const near = (actual, expected, error = 1e-12) =>
  assert.ok(Math.abs(actual - expected) <= error, `${actual} is not ${expected}`);

const branching = (pair, leaf, rhs) =>
  buildGrammar([
    ['S', ['S', 'S'], pair],
    ['S', rhs, leaf],
  ]);

describe('total weights', () => {
  it('gives the probability of the empty sentence', () => {
    forAll(randomWeightedGrammar, 1000, (grammar) =>
      near(emptyWeights(grammar)[grammar.start], sentenceProbability(grammar, [])),
    );
  });

  it('finds what endless derivations leave', () => near(treeWeights(branching(0.7, 0.3, ['a']))[0], 3 / 7));

  it('settles where the sum only just converges', () => {
    near(emptyWeights(branching(0.5, 0.5, []))[0], 1, 1e-7);
  });

  it('knows a sum with no end', () => assert.equal(emptyWeights(branching(0.6, 0.6, []))[0], Infinity));
});
