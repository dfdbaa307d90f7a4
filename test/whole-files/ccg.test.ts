import assert from 'node:assert/strict';
import { nltk, sampleSentences } from '../formalisms/ccg/oracle';
import { grammarOf, parseWith } from '../formalisms/ccg/support';
import { assertClose } from '../parsing/support';
import { cfgw, jsonLines, scratchFolder } from '../support/cli';
import { describeNltk } from '../support/nltk';

/** Families, features, a variable with marks on its slashes, and a gap that only substitution fills. */
const LEXICON = String.raw`:- S, NP, N, VP
Verb :: VP/NP
Helper :: (S\NP)/VP
otters => NP
Olga => NP
some => NP/N
clams => N
can => Helper
crack => Verb
hide => Verb
rinsing => VP[ger]/NP
after => (VP\VP)/VP[ger]
that => (N\N)/(S/NP)
or => var\.,var/.,var
`;

const SEEDS = [
  'otters can crack or hide some clams',
  'Olga can hide some clams that otters can crack',
  'Olga can hide some clams that otters can crack after rinsing',
];

const shape = ({ label, children }) =>
  `{${[label, ...children.filter(({ isWord }) => !isWord).map(shape)].join(' ')}}`;
const check = (text) => JSON.parse(cfgw(['check', '-', '--json'], { input: text }).stdout);

describe('a whole CCG lexicon', () => {
  const grammar = grammarOf(LEXICON);

  it('has an entry for each line, and no problem', () =>
    assert.deepEqual([grammar.rules.length, check(LEXICON)], [11, []]));

  it('needs raising for a relative clause, and substitution for a second gap', () => {
    const accepted = (combinators) =>
      SEEDS.map((sentence) => parseWith(grammar, sentence, combinators).accepted);
    assert.deepEqual(accepted('application'), [true, false, false]);
    assert.deepEqual(accepted('application composition type-raising'), [true, true, false]);
    assert.deepEqual(accepted('all'), [true, true, true]);
  });

  it('consumes a category through an argument with more features, or fewer', () =>
    assert.deepEqual(check(':- S, NP\nswims => S\\NP[sg]\nyou => NP\ndove => S\\NP\nOlga => NP[sg]\n'), []));

  describeNltk('against NLTK, with its faults mended', () => {
    it('has the same derivations of sampled sentences and of near misses', () => {
      const sentences = sampleSentences(grammar, SEEDS, 20, 8);
      const [theirs] = nltk([{ text: LEXICON, sentences, mend: ['slashes', 'raising'] }]);
      assert.ok(theirs.filter(({ length }) => length > 0).length >= 20);
      assert.ok(theirs.filter(({ length }) => length === 0).length >= 10);
      sentences.forEach((words, at) => {
        const ours = [...parseWith(grammar, words).trees()].map(({ tree }) => shape(tree));
        assert.deepEqual(ours.sort(), [...new Set(theirs[at])].sort(), words.join(' '));
      });
    });
  });
});

describe('a lexicon learnt from AUTO derivations', () => {
  const leaf = (word, category) => `(<L ${category} X X ${word} ${category}>)`;
  const node = (category, ...children) => `(<T ${category} 0 ${children.length}> ${children.join(' ')} )`;
  const noun = (word) => node('NP', leaf(word, 'N'));
  const clause = (subject, verb) => node('S[dcl]', node('S[dcl]', subject, verb), leaf('.', '.'));
  const [VP, TV] = ['S[dcl]\\NP', '(S[dcl]\\NP)/NP'];
  const derivations = [
    clause(noun('otters'), node(VP, leaf('fish', TV), noun('clams'))),
    clause(noun('otters'), leaf('fish', VP)),
    clause(node('NP', noun('otters'), node('NP[conj]', leaf('and', 'conj'), noun('fish'))), leaf('dive', VP)),
    clause(
      node('NP', leaf('the', 'NP[nb]/N'), leaf('fish', 'N')),
      node(VP, leaf('dive', VP), leaf('well', '(S\\NP)\\(S\\NP)')),
    ),
  ];
  // Only "fish" has a choice: it is a noun twice, and each kind of verb once.
  const BEST = {
    'otters fish clams .': 1 / 4,
    'otters fish .': 1 / 4,
    'otters and fish dive .': 1 / 2,
    'the fish dive well .': 1 / 2,
    'fish fish fish .': 1 / 16,
  };
  const cwd = scratchFolder({
    'bank.auto': derivations.map((line, at) => `ID=${at}\n${line}\n`).join(''),
    'sentences.txt': Object.keys(BEST).join('\n'),
  });
  let input;
  before(() => (input = cfgw(['induce', 'bank.auto', '--plain'], { cwd }).stdout));

  it('has no problem', () => assert.deepEqual(check(input), []));

  for (const algorithm of ['astar', 'cky']) {
    it(`parses its own sentences and a new one by ${algorithm}, with the counted weights`, () => {
      const call = `parse - --input sentences.txt --best --json --algorithm ${algorithm}`;
      const results = jsonLines(cfgw(call.split(' '), { cwd, input }).stdout);
      Object.values(BEST).forEach((best, at) => assertClose(Math.exp(results[at].trees[0].logProb), best));
    });
  }
});
