import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { bioTags, chunksToBrackets, chunksToColumns } from '../../server/src/drawing/chunk-text';
import { readGrammar } from '../../server/src/formalisms';
import { branch, wordTree } from '../../server/src/grammar/tree';
import { chunkSentence } from '../../server/src/parsing/chunks/chunker';
import { chunkTrees } from '../../server/src/parsing/chunks/chunks';
import { readTreebank } from '../../server/src/treebank/read-treebank';
import { allSentences, forAll, randomGrammar } from '../support/grammars';
import { samplePath } from '../support/shared';

const USUAL = ['NP', 'VP', 'PP'];
const FLIGHT = 'The morning flight from Denver has arrived';
const read = (text, path = 'a.cfg') => readGrammar(text, path).grammar;
const sample = (name) => read(readFileSync(samplePath(name), 'utf8'), name);

function check(grammar, sentence, expected, categories = USUAL) {
  assert.equal(chunksToBrackets(chunkSentence(grammar, sentence, categories)), expected);
}

function checkTree(brackets, expected, categories = USUAL) {
  const { tree } = readTreebank(brackets).entries[0];
  assert.equal(chunksToBrackets(chunkTrees([tree], new Set(categories))), expected);
}

describe('chunks', () => {
  const flights = sample('chunks.cfg');

  it('are those of the textbook, wherever the grammar attaches the PP', () => {
    const other = read(`S -> NP VP\nNP -> NP PP | 'the' N N | 'Denver'\nPP -> 'from' NP\nVP -> Aux V
      N -> 'morning' | 'flight'\nAux -> 'has'\nV -> 'arrived'`);
    for (const grammar of [flights, other]) {
      check(grammar, FLIGHT, '[NP The morning flight] [PP from] [NP Denver] [VP has arrived]');
      const tags = (categories) => bioTags(chunkSentence(grammar, FLIGHT, categories)).join(' ');
      assert.equal(tags(USUAL), 'B-NP I-NP I-NP B-PP B-NP B-VP I-VP');
      assert.equal(tags(['NP']), 'B-NP I-NP I-NP O B-NP O O');
    }
  });

  it('end at the head even when what follows is not chosen', () => {
    check(sample('l1.cfg'), 'Book the flight through Houston', '[VP Book] the flight through Houston', [
      'VP',
    ]);
    checkTree('(VP (PP (P 在) (NP (NR 北京))) (VP (VV 工作)))', '在 北京 [VP 工作]', ['VP']);
    checkTree('(动词短语 (介词短语 (介词 在) (名词 家)) (动词 读))', '在 家 [动词短语 读]', ['动词短语']);
    checkTree('(名词短语 (量词 本) (名词 书) (助词 啊))', '[名词短语 本 书] 啊', ['名词短语']);
  });

  it('part conjuncts, possessors and verbs around a subject', () => {
    checkTree('(NP (NP (N cats)) (CC and) (NP (N dogs)))', '[NP cats] and [NP dogs]');
    checkTree("(NP (NP (NNP Kim) (POS 's)) (NN dog))", "[NP Kim] [NP 's dog]");
    checkTree('(VP (VBD made) (NP (PRP him)) (VP (VB go)))', '[VP made] [NP him] [VP go]');
    checkTree('(SBAR (IN that) (S (NP (PRP it)) (VP (VBZ is))))', '[SBAR that] [NP it] is', ['SBAR', 'NP']);
  });

  it('take in a modifier before the head, but not after it', () => {
    const tree = '(S (NP (DT the) (ADJP (RB very) (JJ old)) (NN man)) (VP (VBZ is) (ADJP (RB so) (JJ ill))))';
    checkTree(tree, '[NP the very old man] is [ADJP so ill]', ['NP', 'ADJP']);
    checkTree(tree, 'the [ADJP very old] man is [ADJP so ill]', ['ADJP']);
  });

  it('come from the most probable tree', () => {
    const text = (p) => `S -> NP NP [${p}] | NP [${1 - p}]\nNP -> N [0.5] | N N [0.5]\nN -> 'a' [1]`;
    check(read(text(0.875)), 'a a', '[NP a] [NP a]');
    check(read(text(0.125)), 'a a', '[NP a a]');
  });

  it('come from the cover when there is no parse', () => {
    const sentence = 'the flight from Denver sadly has arrived';
    check(flights, sentence, '[NP the flight] [PP from] [NP Denver] sadly [VP has arrived]');
    const { parsed, unknown } = chunkSentence(flights, sentence, USUAL);
    assert.deepEqual([parsed, /sadly/.test(unknown)], [false, true]);
  });

  it('keep the words as typed, with the punctuation that the parser leaves out', () => {
    check(flights, 'The "morning" flight , has ARRIVED.', '[NP The " morning " flight] , [VP has ARRIVED] .');
    check(sample('chinese.cfg'), '他喜欢读书。', '他 [VP 喜欢 读] 书 。');
    check(read("NP -> '[' N\nN -> 'a]'"), '[ a]', '[NP -LSB- a-RSB-]');
    const tagged = chunkSentence(read('S → P VP\nVP → V V | VP N'), '他/P 喜欢/V 读/V 书/N', ['VP']);
    assert.equal(chunksToColumns(tagged), '他 P O\n喜欢 V B-VP\n读 V I-VP\n书 N O\n\n');
  });

  it('go by the bare names of categories with features', () => {
    const text =
      "S -> NP[NUM=?n] VP[NUM=?n]\nNP[NUM=?n] -> 'the' N[NUM=?n]\nN[NUM=pl] -> 'dogs'\nVP[NUM=pl] -> 'bark'\nVP[NUM=sg] -> 'barks'";
    for (const verb of ['bark', 'barks'])
      check(read(text, 'a.fcfg'), `the dogs ${verb}`, `[NP the dogs] [VP ${verb}]`);
  });

  it("have the treebank's labels with an induced grammar, parse or none", () => {
    const text =
      "S -> NP^S VP^S\nNP^S -> DT NP^S/DT\nNP^S/DT -> JJ NN\nVP^S -> VB\nDT -> 'the'\nJJ -> 'old'\nNN -> 'man'\nVB -> 'ran'";
    const grammar = { ...read(text), induced: true };
    check(grammar, 'the old man ran', '[NP the old man] [VP ran]');
    check(grammar, 'the old man old man', '[NP the old man] old man');
  });

  it('are in order, apart and not empty, on random grammars', () => {
    let found = 0;
    forAll(randomGrammar, 100, (grammar) => {
      for (const sentence of allSentences(3)) {
        const { words, chunks } = chunkSentence(grammar, sentence.join(' '), ['A', 'B', 'S'], {
          exact: true,
        });
        assert.deepEqual(
          words.map(({ word }) => word),
          sentence,
        );
        chunks.forEach(({ start, end }, at) =>
          assert.ok((chunks[at - 1]?.end ?? 0) <= start && start < end && end <= words.length),
        );
        found += chunks.length;
      }
    });
    assert.ok(found > 100);
  });

  it('are found in a tree 10,000 deep', () => {
    let tree = branch('N', [wordTree('a')]);
    for (let depth = 0; depth < 10_000; depth++) tree = branch('NP', [tree]);
    assert.equal(chunksToBrackets(chunkTrees([tree], new Set(['NP']))), '[NP a]');
  });
});
