import assert from 'node:assert/strict';
import { foldTree } from '../../../server/src/grammar/tree';
import { assertClose } from '../../parsing/support';
import { forAll } from '../../support/grammars';
import { grammarOf, parseWith, randomCase } from './support';

const taggingOf = (tree) =>
  foldTree(tree, ({ label, combinator }, parts) => (combinator === '' ? `${label} ` : parts.join('')));

describe("a CCG sentence's probability", () => {
  it('counts each choice of categories once, however many derivations it has', () => {
    let spurious = 0;
    forAll(randomCase(), 200, ({ text, sentence }) => {
      const parse = parseWith(grammarOf(text), sentence, 'all');
      if (!parse.accepted || parse.count() > 300) return;
      const taggings = new Map([...parse.trees()].map(({ tree, logProb }) => [taggingOf(tree), logProb]));
      const sum = [...taggings.values()].reduce((total, logProb) => total + Math.exp(logProb), 0);
      assertClose(Math.exp(parse.logProb()), sum);
      if (taggings.size < parse.count()) spurious++;
    });
    assert.ok(spurious > 20, String(spurious));
  });

  it('is not given where the taggings are too many, or the text has several cuts', () => {
    const entries = ['S/S', 'S/N', 'N/S', 'N/N', 'S'].map((category) => `a => ${category} [0.2]`);
    const row = grammarOf([':- S, N', ...entries].join('\n'));
    assert.equal(parseWith(row, 'a '.repeat(24), 'application').logProb(), undefined);
    const cuts = grammarOf(':- S\n甲 => S/S [1.0]\n乙 => S [1.0]\n甲乙 => S [1.0]');
    assert.equal(parseWith(cuts, '甲甲乙').logProb(), undefined);
  });
});
