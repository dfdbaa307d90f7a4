import assert from 'node:assert/strict';
import { nearNames } from '../../server/src/analysis/near-names';

const check = (name, candidates, expected) =>
  assert.deepEqual(nearNames(name, candidates.split(' ')), expected);

describe('nearNames', () => {
  it('ranks case, then slips, then shortenings', () => {
    check('Pron', 'Pronoun Verb Prom pron Pron', ['pron', 'Prom', 'Pronoun']);
  });

  it('counts a swap as one slip, and allows two in a long word', () => {
    check('teh', 'the to that', ['the']);
    check('astronmer', 'astronomers astrology', ['astronomers']);
  });

  it('looks past accents and width', () => {
    check('cafe', 'café', ['café']);
    check('ＮＰ', 'NP', ['NP']);
  });

  it('finds no single character near another', () => {
    check('书', '他 读', []);
    check('喜观', '喜欢 读', ['喜欢']);
  });
});
