import assert from 'node:assert/strict';
import { checkCycles } from '../../server/src/analysis/checks/recursion';
import { endlessRecursions } from '../../server/src/analysis/endless';
import { leftRecursiveGroups } from '../../server/src/analysis/left-recursion';
import { readGrammar } from '../../server/src/formalisms';
import { buildGrammar, forAll, nltkText, randomGrammar } from '../support/grammars';

/** The symbols that lead to themselves, by closing the relation naively. */
function selfLeading({ rules }, mustVanish) {
  const empty = new Set();
  const pairs = new Set();
  for (let round = 0; round < rules.length * 2; round++) {
    for (const { lhs, rhs } of rules) {
      if (rhs.every((symbol) => empty.has(symbol))) empty.add(lhs);
      rhs.forEach((child, at) => {
        if (!mustVanish(rhs, at).every((symbol) => empty.has(symbol))) return;
        pairs.add(`${lhs} ${child}`);
        for (const pair of [...pairs])
          if (pair.startsWith(`${child} `)) pairs.add(`${lhs} ${pair.split(' ')[1]}`);
      });
    }
  }
  return [...new Set(rules.map(({ lhs }) => lhs))].filter((lhs) => pairs.has(`${lhs} ${lhs}`)).sort();
}

describe('recursion on random grammars', () => {
  it('finds the left-recursive symbols', () => {
    forAll(randomGrammar, 500, (grammar) => {
      const expected = selfLeading(grammar, (rhs, at) => rhs.slice(0, at));
      assert.deepEqual(leftRecursiveGroups(grammar).flat().sort(), expected);
    });
  });

  it('finds a cycle just where there is one', () => {
    forAll(randomGrammar, 500, (grammar) => {
      const file = readGrammar(nltkText(grammar));
      const expected = selfLeading(file.grammar, (rhs, at) => rhs.toSpliced(at, 1));
      const found = checkCycles(file).map(({ symbol }) => symbol);
      assert.equal(found.length > 0, expected.length > 0);
      assert.ok(found.every((symbol) => expected.includes(symbol)));
    });
  });
});

describe('endlessRecursions', () => {
  /** A ring of symbols that each branch with probability p. It ends with probability min(1, (1 - p) / p). */
  const ring = (size, p) =>
    buildGrammar(
      Array.from({ length: size }, (_, at) => [
        [`A${at}`, [`A${(at + 1) % size}`, `A${(at + 1) % size}`], p],
        [`A${at}`, ['a'], 1 - p],
      ]).flat(),
    );

  for (const size of [1, 7, 2000]) {
    it(`agrees with the closed form on a ring of ${size}`, () => {
      for (const p of [0.1, 0.49, 0.5]) assert.deepEqual(endlessRecursions(ring(size, p)), []);
      for (const p of [0.5002, 0.51, 0.7, 0.99]) {
        const [{ lost }, ...others] = endlessRecursions(ring(size, p));
        assert.deepEqual(others, []);
        assert.ok(Math.abs(lost - (1 - (1 - p) / p)) < 1e-6, `${lost} at ${p}`);
      }
    });
  }
});
