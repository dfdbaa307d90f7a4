import fc from 'fast-check';
import assert from 'node:assert/strict';
import { branch, listNodes, wordTree } from '../../server/src/grammar/tree';
import { readBrackets } from '../../server/src/notation/tests/brackets';
import { COLLINS, readParameters } from '../../server/src/treebank/parameters';
import { scoreSentence, summarise } from '../../server/src/treebank/parseval';
import { evalbReport } from '../../server/src/treebank/report';
import { forAll } from '../support/grammars';

const tree = (text) => readBrackets(text).trees[0].tree;
const score = (gold, test, parameters = COLLINS) => scoreSentence(tree(gold), tree(test), parameters);
const spans = (brackets) => brackets.map(({ label, start, end }) => `${label} ${start}:${end}`).join(', ');

function check(gold, test, expected, parameters = COLLINS) {
  const { status, matched, wrong, missing } = score(gold, test, parameters);
  assert.equal(status, 'scored');
  assert.deepEqual([matched.length, spans(wrong), spans(missing)], expected);
}

describe('PARSEVAL', () => {
  it('gives the worked example', () => {
    const gold = '(S (NP a b) (VP c (VP d (NP e f) (PP g (NP h i)))) (NP (N j)) k)';
    const test = '(S (NP a b) (VP c (VP d (NP e f) (PP g (NP h i (N j))))) k)';
    check(gold, test, [3, 'VP 2:10, VP 3:10, PP 6:10, NP 7:10', 'VP 2:9, VP 3:9, PP 6:9, NP 7:9, NP 9:10']);
    const { precision, recall, f1 } = summarise([score(gold, test)]);
    assert.deepEqual([precision, recall, f1.toFixed(6)], [300 / 7, 300 / 8, '40.000000']);
  });

  it('ignores function tags, traces and punctuation, and takes PRT for ADVP', () => {
    const gold = '(S (NP-SBJ=1 (-NONE- *)) (VP-2 (V go) (PRT (R up))) (. .))';
    check(gold, '(TOP (S (VP (V go) (ADVP (R up)) (. .))))', [3, '', '']);
  });

  it('matches a repeated bracket once', () => {
    check('(NP (NP (N a)))', '(NP (NP (NP (N a))))', [2, 'NP 0:1', '']);
  });

  it('scores an unlabelled root only if both trees have one', () => {
    check('( (S (V go)))', '( (S (V go)))', [2, '', '']);
    check('( (S (V go)))', '(TOP (S (V go)))', [1, '', '']);
    check('(S (V go))', '( (S (V go)))', [1, '', '']);
  });

  it('can ignore labels', () => {
    check('(S (A (N a)) (N b))', '(T (B (N a)) (N b))', [2, '', ''], { ...COLLINS, labelled: false });
  });

  it('keeps a quotation mark that the trees disagree on, under QUOTE_LABEL', () => {
    const gold = `(S ('' ") (NP (N boys) (POS ')) (N toys))`;
    const test = `(S ('' ") (NP (N boys)) ('' ') (N toys))`;
    assert.match(score(gold, test).error, /3 in the gold tree and 2 in the test/);
    check(gold, test, [1, 'NP 0:1', 'NP 0:2'], { ...COLLINS, quoteLabels: ["''", 'POS'] });
  });

  it('points at the nodes to mark', () => {
    const [gold, test] = ['(S (, ,) (A (N a) (N b)) (N c))', '(S (, ,) (N a) (B (V b) (N c)))'];
    const { wrong, missing, crossing, wrongTags } = score(gold, test);
    const labels = (text, found) => found.map(({ node }) => listNodes(tree(text))[node].label);
    assert.deepEqual(labels(gold, missing), ['A']);
    assert.deepEqual(labels(test, [...wrong, ...crossing, ...wrongTags]), ['B', 'B', 'b']);
  });

  it('agrees with the definitions on random trees', () => {
    const step = fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 3 }), fc.constantFrom('A', 'B'));
    const build = (steps) => {
      const row = [...'abcdefg'].map((word) => branch('tag', [wordTree(word)]));
      for (const [at, width, label] of steps) {
        const from = at % row.length;
        row.splice(from, width, branch(label, row.slice(from, from + width)));
      }
      return branch('A', row);
    };
    const trees = fc.array(step, { maxLength: 6 }).map(build);
    forAll(fc.tuple(trees, trees), 300, (pair) => {
      const [gold, test] = pair.map((each) => listNodes(each).filter(({ label }) => /[AB]/.test(label)));
      const crosses = (a, b) => a.start < b.start && b.start < a.end && a.end < b.end;
      const crossing = test.filter((a) => gold.some((b) => crosses(a, b) || crosses(b, a)));
      const free = test.map((bracket) => spans([bracket]));
      const matched = gold.filter(
        (a) => free.includes(spans([a])) && free.splice(free.indexOf(spans([a])), 1),
      );
      const found = scoreSentence(...pair, COLLINS);
      assert.deepEqual([found.matched.length, spans(found.crossing)], [matched.length, spans(crossing)]);
    });
  });

  it('scores trees 10,000 deep', () => {
    const deep = '(S (N a) '.repeat(10_000) + ')'.repeat(10_000);
    check(deep, deep, [10_000, '', '']);
  });

  it('rounds a tie to even, as C does', () => {
    const row = (tags) =>
      `(S ${Array.from({ length: 32 }, (_, at) => `(${at < tags ? 'N' : 'V'} a)`).join(' ')})`;
    const report = evalbReport(
      [1, 3].map((tags) => score(row(32), row(tags))),
      40,
    );
    assert.match(report, / 3\.12\n.* 9\.38\n/);
  });
});

describe('parameter files', () => {
  it('take # as a tag or a comment, and any line ends', () => {
    const text =
      '  # note\rDELETE_LABEL #\r\nDELETE_LABEL\tTOP # root\nEQ_WORD a b\nLABELED 0  \nCUTOFF_LEN 9';
    const { parameters, problems } = readParameters(text);
    assert.deepEqual(problems, []);
    assert.deepEqual(parameters, {
      ...COLLINS,
      labelled: false,
      cutoffLength: 9,
      deletedLabels: ['#', 'TOP'],
      lengthlessLabels: [],
      equalLabels: [],
      equalWords: [['a', 'b']],
    });
  });

  it('may not be empty', () => assert.match(readParameters('# none\n').problems[0].message, /no setting/));

  for (const [line, message] of [
    ['LABELLED 1', /not a setting/],
    ['constructor 1', /not a setting/],
    ['CUTOFF_LEN forty', /one whole number/],
    ['DELETE_LABEL , .', /one label/],
    ['EQ_LABEL ADVP', /two values/],
  ]) {
    it(`report ${line}`, () => {
      const [problem] = readParameters(`DEBUG 0\n${line}\n`).problems;
      assert.match(problem.message, message);
      assert.deepEqual(problem.range, { start: 8, end: 8 + line.length });
    });
  }
});
