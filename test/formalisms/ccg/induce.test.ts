import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { findProblems } from '../../../server/src/editing/problems';
import { readAuto } from '../../../server/src/formalisms/ccg/treebank/auto';
import { induceLexicon } from '../../../server/src/formalisms/ccg/treebank/induce';
import { readGrammar, readTrees } from '../../../server/src/formalisms';
import { parserFor } from '../../../server/src/parsing/parser';
import { describeShared, sharedPath } from '../../support/shared';

const leaf = (category, word) => `(<L ${category} X X ${word} ${category}>)`;
const node = (category, ...parts) => `(<T ${category} 0 ${parts.length}> ${parts.join(' ')} )`;
const FISH = node(
  'S[dcl]',
  node('S[dcl]', node('NP', leaf('N', 'fish')), leaf('S[dcl]\\NP', 'fish')),
  leaf('.', '.'),
);

describe('inducing a CCG lexicon', () => {
  it('counts categories by word, and keeps roots and type changes', () => {
    const { derivations } = readAuto(`ID=1\n${FISH}\nID=2\n${node('NP', leaf('N', 'fish'))}\n`);
    assert.deepEqual(induceLexicon(derivations).text.split('\n').filter(Boolean), [
      ':- S, N, NP, period',
      '# combinators: application composition crossed ccgbank normal-form',
      '# start: S[dcl], NP',
      '# change: N => NP',
      '. => period [1.0]',
      'fish => N [0.666667]',
      'fish => S[dcl]\\NP [0.333333]',
    ]);
  });

  it('leaves raising to its combinator, reads brackets as words, and names what it cannot spell', () => {
    const raised = node('S/(S\\NP)', leaf('NP', ')'));
    const { text, unwritable } = induceLexicon(
      readAuto(node('S', raised, node('S\\NP[conj]', leaf('conj', '#'), leaf('S\\NP', '>')))).derivations,
      { plain: true },
    );
    assert.deepEqual(
      readGrammar(text).grammar.rules.map(({ written }) => written),
      [') => NP', '> => S\\NP'],
    );
    assert.deepEqual([/type-raising/.test(text), /# change/.test(text), unwritable], [true, false, ['#']]);
  });

  it('gives unseen words the categories of words seen once, unless it is plain', () => {
    const sentences = ['cats', 'dogs', 'owls'].map((word) =>
      node('S', leaf('NP', word), leaf('S\\NP', 'sleep')),
    );
    const { derivations } = readAuto(sentences.join('\n'));
    const parses = (plain) =>
      parserFor(readGrammar(induceLexicon(derivations, { plain }).text).grammar).parse('bats sleep').accepted;
    assert.deepEqual([parses(false), parses(true)], [true, false]);
  });

  it('loses only a broken derivation, and says where it is', () => {
    for (const broken of [
      FISH.slice(0, -1),
      `${FISH} )`,
      FISH.replace('0 1', '0 2'),
      leaf('(S', 'a'),
      'prose',
    ]) {
      const { derivations, problems } = readAuto(`${FISH}\n${broken}\n${FISH}`);
      assert.deepEqual(
        [derivations.length, problems.map(({ range }) => range.start)],
        [2, [FISH.length + 1]],
      );
    }
    assert.throws(() => induceLexicon([]), /no derivation/);
  });

  it('is not taken for bracketed trees by the other commands', () => {
    const { entries, problems } = readTrees(FISH);
    assert.deepEqual([entries, problems.map(({ code }) => code)], [[], ['foreign-notation']]);
  });

  describeShared('from the AUTO files', () => {
    it('gives a sound lexicon that parses its own sentences, at one cost by A* and by the chart', () => {
      const derivations = ['train', 'dev'].flatMap(
        (part) => readAuto(readFileSync(sharedPath(`corpora/ccg/geo-${part}.auto`), 'utf8')).derivations,
      );
      const file = readGrammar(induceLexicon(derivations).text, 'geo.ccg');
      assert.deepEqual([derivations.length, findProblems(file)], [125, []]);
      for (const { leaves } of derivations) {
        const words = leaves.map(({ word }) => word);
        const found = parserFor(file.grammar).best(words, { algorithm: 'astar' });
        assert.ok(found.tree, words.join(' '));
        if (words.length <= 15)
          assert.ok(Math.abs(found.logProb - parserFor(file.grammar).best(words).logProb) < 1e-9);
      }
    });
  });
});
