import assert from 'node:assert/strict';
import fc from 'fast-check';
import { UNWATCHED } from '../../../server/src/base/control';
import { expandFeatures } from '../../../server/src/formalisms/features/transform/expand-file';
import { readGrammar } from '../../../server/src/formalisms';
import { shortestPhrases } from '../../../server/src/sentences/shortest-phrases';
import { languageOf } from '../../support/brute-force';
import { cfgw } from '../../support/cli';
import {
  COUNTING,
  countWith,
  featureGrammars,
  readFeatures,
  sentencesUpTo,
} from '../../support/feature-grammars';

const expand = (text) => expandFeatures(readFeatures(text), UNWATCHED);

describe('expanding features', () => {
  it('puts instances in the place of each statement, and keeps comments and tests', () => {
    const source = `# Agreement
S[N=?n] -> A[N=?n] A[N=?n]  # both
A[N=sg] -> 'a'
  # more
  | 'b'
A[N=pl, -X]/A -> 'c'
A[N=pl, +X] -> 'd'
# parses 1: a b
# tree: (S (A d) (A d))
`;
    const text = `# Agreement
%start S
S -> S_pl | S_sg
S_pl -> A_pl_X A_pl_X
S_sg -> A_sg A_sg  # both
# more
A_sg -> 'a' | 'b'
# A[N=pl, -X]/A -> 'c'
A_pl_X -> 'd'
# parses 1: a b
# accept: d d
`;
    assert.deepEqual(expand(source), { text, summary: 'Rules with features: 5. Plain rules: 7.' });
  });

  it('tells apart categories that would have one name', () => {
    const { text } = expand("S -> A[F=p] A[G=p] A_p\nA[F=p, G=''] -> 'a'\nA[F='', G=p] -> 'b'\nA_p -> 'c'");
    assert.match(text, /^S -> A_p A_p\^2 A_p\^3$/m);
  });

  it('leaves out meanings, which no rule tests', () => {
    assert.equal(expand("S[SEM=<f(?x)>] -> 'a' S[SEM=?x] | 'b'").text, "%start S\nS -> 'a' S | 'b'");
  });

  it('leaves them out even when the start category mentions them', () => {
    assert.match(
      expand("S[SEM=?s] -> A[SEM=?s]\nA[SEM=<f(?x)>] -> 'a' A[SEM=?x] | 'b'").text,
      /^A -> 'a' A \| 'b'$/m,
    );
  });

  const declines = (title, text, message) =>
    it(`declines ${title}`, () => assert.throws(() => expand(text), message));
  declines('values without end', COUNTING, /grow without end/);
  declines('an unreadable line', "S -> A[F=p]\nA[F -> 'a'", /Line 2 cannot be read/);
  declines('an empty language', "S -> A[F=p]\nA[F=q] -> 'a'", /no sentence/);
  declines(
    'too many rules, and counts them',
    `S -> ${'A '.repeat(70)}\nA[F=p] -> 'a'\nA[F=q] -> 'b'`,
    new RegExp(`${2n ** 70n + 2n} rules`),
  );

  it('accepts and generates the same sentences as its source, on random grammars', () => {
    const sentences = sentencesUpTo(4);
    let expanded = 0;
    fc.assert(
      fc.property(featureGrammars, (text) => {
        const file = readFeatures(text);
        const accepted = sentences.filter((each) => countWith(file, each) !== '0');
        const generated = shortestPhrases(file.grammar, file.grammar.start, {
          maxWords: 4,
          alphabetical: true,
        });
        assert.deepEqual(
          [...generated].map((words) => words.join(' ')),
          accepted,
        );
        if (accepted.length === 0) return;
        const plain = readGrammar(expand(text).text, 'plain.cfg');
        assert.deepEqual([plain.problems, plain.grammar.formalism], [[], undefined]);
        assert.deepEqual([...languageOf(plain.grammar, 4)].sort(), accepted.toSorted());
        expanded++;
      }),
      { seed: 2, numRuns: 100 },
    );
    assert.ok(expanded > 50);
  });

  it('is cfgw convert --to plain', () => {
    assert.deepEqual(cfgw(['convert', '-', '--to', 'plain'], { input: "S -> A[F=p]\nA[F=p] -> 'a'\n" }), {
      status: 0,
      stdout: "%start S\nS -> A_p\nA_p -> 'a'\n",
      stderr: 'Rules with features: 2. Plain rules: 2.\n',
    });
  });
});
