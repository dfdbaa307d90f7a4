import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Refusal, UNWATCHED } from '../../../server/src/base/control';
import { plainEquivalent } from '../../../server/src/sentences/expansion';
import { listNodes, toBrackets } from '../../../server/src/grammar/tree';
import { nltkEdits } from '../../../server/src/notation/write/to-nltk';
import { parserFor } from '../../../server/src/parsing/parser';
import { runTest } from '../../../server/src/parsing/run-tests';
import { parseChart } from '../../../server/src/queries/parse';
import { shortestPhrases } from '../../../server/src/sentences/shortest-phrases';
import { cnfEdits } from '../../../server/src/transform/cnf';
import { evaluateGrammar } from '../../../server/src/treebank/evaluate';
import { train } from '../../../server/src/treebank/train';
import { languageOf } from '../../support/brute-force';
import { COUNTING, countWith, parseWith, readFeatures } from '../../support/feature-grammars';
import { samplePath } from '../../support/shared';

const sample = readFeatures(readFileSync(samplePath('agreement.fcfg'), 'utf8'));
const refusal = (pattern) => (error) => error instanceof Refusal && pattern.test(error.message);

describe('parsing with features', () => {
  const check = (title, text, counts) =>
    it(title, () => {
      const file = readFeatures(text);
      assert.deepEqual(
        Object.fromEntries(Object.keys(counts).map((each) => [each, countWith(file, each)])),
        counts,
      );
    });
  check(
    'gathers a shared structure from its parts',
    "S -> A[F=?x] A[F=?x] A[F=?x]\nA[F=[N=1]] -> 'a'\nA[F=[P=1]] -> 'b'\nA[F=[N=2]] -> 'c'",
    { 'a b a': '1', 'a b c': '0', 'c b b': '1' },
  );
  check('keeps apart two uses of one category', "S -> A[F=p] A[F=q]\nA[F=?x] -> 'a'", { 'a a': '1' });
  check('follows sharing within a category', "S -> A[F=p, G=q] 'x' | A[F=p, G=p] 'y'\nA[F=?x, G=?x] -> 'a'", {
    'a x': '0',
    'a y': '1',
  });
  check('unifies structures that hold themselves', "S -> A[F=?x, G=?x]\nA[F=?y, G=[H=?y]] -> 'a'", {
    a: '1',
  });
  check(
    'unifies lists by position',
    "S -> A[L=[p, ?x]]\nA[L=[p, q]] -> 'a'\nA[L=[p]] -> 'b'\nA[L=[K=p]] -> 'c'",
    { a: '1', b: '0', c: '0' },
  );
  check(
    'compares logic that a rule tests',
    "S -> A[M=<f(x, y)>]\nA[M=<f(?a,y)>] -> B[M=?a]\nB[M=<x>] -> 'a'\nB[M=<z>] -> 'b'",
    { a: '1', b: '0' },
  );
  check(
    'counts once the rules that become identical',
    "S -> A[F=?x] A[F=?x] | A[F=p] A[F=p]\nA[F=p] -> 'a'\nA -> 'b'",
    { 'a a': '1', 'a b': '1', 'b b': '2' },
  );
  check("takes the first left side's features for the start", "S[F=p] -> 'a'\nS[F=q] -> 'b'\nS -> 'c'", {
    a: '1',
    b: '0',
    c: '1',
  });
  check('finds infinitely many trees in a cycle', "S -> A\nA[F=?x] -> A[F=?x]\nA[F=p] -> 'a'", {
    a: 'infinite',
  });
  check('goes beyond context-free', COUNTING, { 'a a b b c c': '1', 'a a b c c': '0' });
  check(
    'stays packed though each tree has its own meaning',
    "S[SEM=<?a(?b)>] -> S[SEM=?a] S[SEM=?b]\nS[SEM=<x>] -> 'a'",
    { ['a '.repeat(41)]: '2622127042276492108820' },
  );

  check(
    'stays packed though a feature copies the tree',
    "%start S\nS[T=[L=?a, R=?b]] -> S[T=?a] S[T=?b]\nS[T=x] -> 'a'",
    { ['a '.repeat(41)]: '2622127042276492108820' },
  );

  it('takes a long chain and a long rule', () => {
    const chain = Array.from({ length: 5000 }, (_, at) => `A${at}[F=?x] -> A${at + 1}[F=?x]`).join('\n');
    const parse = parseWith(
      readFeatures(`${chain}\nA5000[F=p] -> ${'E[F=?y] '.repeat(10_000)}'a'\nE[F=q] ->`),
      'a',
    );
    assert.deepEqual([parse.count(), parse.tree(0).tree.label], [1n, 'A0[p]']);
  });

  for (const growth of ['[G=?x]', '[L=?x, R=?x]', '(?x + a)', '<f(?x, ?x)>']) {
    it(`stops with a message when a value grows as ${growth}`, () => {
      const file = readFeatures(
        `S -> A[F=z]\nA[F=${growth}] -> A[F=?x]\nA[F=[K=?x]] -> A[F=?x]\nA[F=z] -> 'a'`,
      );
      assert.throws(() => parseWith(file, 'a'), refusal(/features of A seem to grow without end: A\[F=/));
    });
  }

  it('stops with a message when a carried value doubles with every word', () => {
    const file = readFeatures("%start A\nA[F=(?x, ?x)] -> 'a' A[F=?x]\nA[F=z] -> 'a'");
    assert.throws(() => parseWith(file, 'a '.repeat(40)).tree(0), refusal(/features of A/));
  });

  it('passes the tests of the sample', () => {
    assert.deepEqual(
      sample.tests.map((test) => runTest(sample.grammar, test).passed),
      Array(5).fill(true),
    );
  });

  it('reads sentences as for a plain grammar, and starts from any name', () => {
    assert.equal(parseWith(sample, 'This dog sleeps.').count(), 1n);
    assert.equal(parseWith(sample, 'the dogs', { start: 'NP' }).count(), 1n);
    const tagged = parseWith(readFeatures("S[F=p] -> 'N' 'V'"), 'dogs/N bark/V');
    assert.equal(toBrackets(tagged.tree(0).tree), '(S[F=p] (N dogs) (V bark))');
  });
});

describe('trees with features', () => {
  it('have a short label and a full one', () => {
    const { tree } = parseWith(sample, 'her , dogs chase').tree(0);
    const nodes = listNodes(tree).filter(({ isWord }) => !isWord);
    assert.equal(
      nodes.map(({ label }) => label).join(' '),
      'S NP[acc,sg] S/NP NP[pl] N[pl] VP[pl]/NP V[pl,+OBJ] NP/NP',
    );
    assert.equal(nodes[5].fullLabel, 'VP[NUM=pl]/NP');
  });

  it('carry logic with its variables filled in, unreduced', () => {
    const file = readFeatures(
      "S[SEM=<?v(?n)>] -> N[SEM=?n] V[SEM=?v]\nN[SEM=<cyril>] -> 'Cyril'\nV[SEM=<\\x.bark(x)>] -> 'barks'",
    );
    const parse = parseWith(file, 'Cyril barks');
    assert.equal(parse.tree(0).tree.fullLabel, 'S[SEM=<(\\x.bark(x))(cyril)>]');
    const expectation = { kind: 'tree', tree: toBrackets(parse.tree(0).tree) };
    assert.ok(runTest(file.grammar, { sentence: 'Cyril barks', expectation }).passed);
  });

  it('are tested by the features that the test writes', () => {
    const passes = (tree) =>
      runTest(sample.grammar, { sentence: 'she sleeps', expectation: { kind: 'tree', tree } }).passed;
    const trees = ['NP', 'NP[CASE=nom]', 'NP[CASE=acc]', 'NP[PER=3]', 'N'].map(
      (label) => `(S (${label} she) (VP (V sleeps)))`,
    );
    assert.deepEqual(trees.map(passes), [true, true, false, false, false]);
  });

  it('fill the chart even when the sentence fails', () => {
    const part = {
      sentence: 'her sleeps',
      helpers: false,
      window: { starts: [0, 2], ends: [0, 2] },
    };
    const { cells } = parseChart(part, { file: sample, control: UNWATCHED, exact: false });
    assert.deepEqual(
      cells.map(({ entries }) => entries.map(({ label }) => label).join(' ')),
      ['NP[acc,sg]', 'V[sg,-OBJ] VP[sg]'],
    );
  });
});

describe('clashes', () => {
  const check = (file, sentence, ...messages) =>
    it(sentence, () =>
      assert.deepEqual(
        parseWith(file, sentence)
          .reasons()
          .map(({ message }) => message),
        messages,
      ),
    );
  const [agreement, wrongCase] = [
    '"these" is NUM=pl but "dog" is NUM=sg, in NP -> Det N.',
    '"she" is CASE=nom, but VP -> V NP needs CASE=acc.',
  ];
  check(sample, 'these dog sleeps', agreement);
  check(sample, 'the dog sleep', '"the dog" is NUM=sg but "sleep" is NUM=pl, in S -> NP VP.');
  check(sample, 'these dog chases she', agreement, wrongCase);
  check(sample, 'her , she chases her', `"she chases her" is S, but S -> NP ',' S/NP needs S/NP.`);
  check(sample, 'this dog sleeps');
  check(sample, 'dog this sleeps');
  check(sample, 'chases the dog');
  check(sample, 'she chases', '"chases" is +OBJ, but VP -> V needs -OBJ.');
  check(sample, 'these dog flies');
  check(
    readFeatures("S -> A[G=?g] A[G=?g]\nA[G=[+K]] -> 'a'\nA[G=[-K]] -> 'b'"),
    'a b',
    '"a" is +G.K but "b" is -G.K, in S -> A A.',
  );
  check(
    readFeatures("%start S[+FIN]\nS[-FIN] -> 'go'"),
    'go',
    '"go" is -FIN, but a sentence must be S[+FIN].',
  );

  it('are in the message of a failing test', () => {
    const { message } = runTest(sample.grammar, {
      sentence: 'these dog sleeps',
      expectation: { kind: 'accept' },
    });
    assert.ok(message.endsWith(agreement), message);
  });
});

describe('generating with features', () => {
  it('has a plain grammar to sample from', () => {
    const { grammar } = readFeatures(COUNTING);
    const { plain, words } = plainEquivalent(grammar, grammar.start, 6, UNWATCHED);
    assert.deepEqual([[...languageOf(plain, 9)].sort(), words], [['a a b b c c', 'a b c'], 6]);
  });

  it('ends where the categories do not', () => {
    const { grammar } = readFeatures(COUNTING);
    const phrases = [...shortestPhrases(grammar, grammar.start, { maxWords: 10 })];
    assert.deepEqual(
      phrases.map((words) => words.join('')),
      ['abc', 'aabbcc', 'aaabbbccc'],
    );
  });
});

describe('what understands only plain rules', () => {
  it('declines a grammar with features', () => {
    const learning = [
      ({ grammar }) => train(grammar, ['she sleeps']),
      ({ grammar }) => evaluateGrammar(grammar, [], {}),
    ];
    for (const work of [
      ...learning,
      cnfEdits,
      nltkEdits,
      ({ grammar }) => parserFor(grammar).table('she sleeps'),
    ])
      assert.throws(() => work(sample), refusal(/only on a plain grammar/));
  });
});
