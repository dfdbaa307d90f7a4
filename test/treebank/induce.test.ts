import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Cancelled, UNWATCHED } from '../../server/src/base/control';
import { readGrammar } from '../../server/src/formalisms';
import { branch, listNodes, toBrackets, wordsOf, wordTree } from '../../server/src/grammar/tree';
import { parserFor } from '../../server/src/parsing/parser';
import { evaluateGrammar } from '../../server/src/treebank/evaluate';
import { induce, printInduced } from '../../server/src/treebank/induce';
import { COLLINS } from '../../server/src/treebank/parameters';
import { scoreSentence, summarise } from '../../server/src/treebank/parseval';
import { readTreebank } from '../../server/src/treebank/read-treebank';
import { forAll } from '../support/grammars';
import { describeNltk, runNltk } from '../support/nltk';
import { describeShared, sharedPath } from '../support/shared';

const treesOf = (text) => readTreebank(text).entries.map(({ tree }) => tree);
const fileOf = (trees, options) => printInduced(induce(trees, options));
const masc = (name) => readTreebank(readFileSync(sharedPath(`corpora/masc/${name}.mrg`), 'utf8'));

/** Through the file, as a user has it. */
function learn(trees, options) {
  const { grammar, problems } = readGrammar(fileOf(trees, options), 'learnt.pcfg');
  assert.deepEqual(problems, []);
  return grammar;
}

const best = (grammar, words) => parserFor(grammar).best(words, { exact: true }).tree;

const PENN = `
( (S (NP-SBJ-1 (PRP$ My) (NN dog)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB bark))))) (. .)))
(ROOT (S (NP=2 (PRP$ Your) (NN cat)) (, ,) (VP (VBD walked)) (. .)))
(S (NP (-LRB- -LRB-) (NN dog) (POS 's) ('' ")) (VP (VBD jumped)) (. .))`;

describe('inducing a plain grammar', () => {
  function check(text, rules) {
    assert.deepEqual(fileOf(treesOf(text), { plain: true }).split('\n'), [
      '# grammar: induced',
      ...rules,
      '',
    ]);
  }

  it('counts relative frequencies, without traces, function tags or indices', () => {
    check(
      '( (S (NP-SBJ-1 (PRP$ my)) (VP=2 (V go) (NP (-NONE- *)))))\n(TOP (S (VP (V go))))\n(S (VP (V run)))',
      [
        'TOP -> S [1.0]',
        'NP -> PRP_dollar_ [1.0]',
        "PRP_dollar_ -> 'my' [1.0]",
        'S -> VP [0.66666667]',
        'S -> NP VP [0.33333333]',
        "V -> 'go' [0.66666667]",
        "V -> 'run' [0.33333333]",
        'VP -> V [1.0]',
      ],
    );
  });

  it('takes square brackets, untagged words and hyphenated names', () => {
    check('[Noun-Phrase the [Proper-Noun Hague]]', [
      'TOP -> Noun-Phrase [1.0]',
      "Noun-Phrase -> 'the' Proper-Noun [1.0]",
      "Proper-Noun -> 'Hague' [1.0]",
    ]);
  });

  it('refuses a treebank without words', () =>
    assert.throws(() => check('( (-NONE- *))'), /no tree with words/));
});

describe('inducing a refined grammar', () => {
  function check(treebank, sentence, expected) {
    assert.equal(toBrackets(best(learn(treesOf(treebank)), sentence.split(' '))), expected);
  }

  it("parses unseen words, and shows the treebank's labels", () => {
    check(PENN, 'Your dog , sniffed .', '(TOP (S (NP (PRP$ Your) (NN dog)) (, ,) (VP (VBD sniffed)) (. .)))');
  });

  it('tags an unseen Chinese word by its last character', () => {
    const words = [
      ['学生们', '现代化'],
      ['老师们', '工业化'],
      ['朋友们', '绿化'],
    ];
    const treebank = words.map(([noun, verb]) => `(IP (NN ${noun}))\n(IP (VV ${verb}))`).join('\n');
    check(treebank, '孩子们', '(TOP (IP (NN 孩子们)))');
    check(treebank, '美化', '(TOP (IP (VV 美化)))');
  });

  it('parses a longer phrase than it saw', () => {
    check('(NP (D a) (A b) (A b) (N c))', 'a b b b b c', '(TOP (NP (D a) (A b) (A b) (A b) (A b) (N c)))');
  });

  it('falls back on a row of pieces', () => {
    check('(S (N a) (V b))\n'.repeat(30), 'b a', '(TOP (V b) (N a))');
  });

  it('gives any treebank a proper grammar that parses anything in its labels', () => {
    const label = fc.constantFrom('A', 'B', 'a/b', 'x^y', ',', '_', 'rare', 'word', 'TOP', '名');
    const word = fc
      .constantFrom('a', 'A', "'", '"', `'"`, '#', '|', '\\', '<unk>', '->', '[1]', 'ε')
      .map(wordTree);
    const over = (child) =>
      fc.tuple(label, fc.array(child, { minLength: 1, maxLength: 3 })).map((parts) => branch(...parts));
    const trees = fc.array(over(fc.oneof(word, over(fc.oneof(word, over(word))))), {
      minLength: 1,
      maxLength: 4,
    });
    forAll(fc.tuple(trees, fc.constantFrom(1, 35)), 60, ([few, times]) => {
      const grammar = learn(Array(times).fill(few).flat());
      const sums = new Map();
      for (const { lhs, weight } of grammar.rules) sums.set(lhs, (sums.get(lhs) ?? 0) + weight);
      for (const sum of sums.values()) assert.ok(Math.abs(sum - 1) < 1e-6);
      const labels = new Set(['TOP', ...few.flatMap(listNodes).map((node) => node.label)]);
      const words = [...wordsOf(few[0]).slice(0, 4).reverse(), 'Unseen'];
      const tree = best(grammar, words);
      assert.deepEqual(wordsOf(tree), words);
      for (const node of listNodes(tree)) assert.ok(node.isWord || labels.has(node.label), node.label);
    });
  });

  it('takes trees 10,000 deep and 10,000 wide', () => {
    const treebank = `${'(S (N a) '.repeat(10_000)}${')'.repeat(10_000)}\n(S ${'(N a) '.repeat(10_000)})`;
    for (const plain of [true, false]) assert.ok(best(learn(treesOf(treebank), { plain }), ['a', 'a']));
  });

  it('can be cancelled', () => {
    const control = { ...UNWATCHED, check: () => assert.fail(new Cancelled()) };
    assert.throws(() => induce(treesOf(PENN), { control }), Cancelled);
  });
});

describeNltk('an induced grammar in NLTK', () => {
  const load = (text) => runNltk('result = len(nltk.PCFG.fromstring(data).productions())', text);

  it('loads', () => {
    const grammar = induce(treesOf(`${PENN}\n(S (X '") (名 书) the end)`));
    assert.equal(load(printInduced(grammar)), grammar.rules.length);
  });

  it('has the weights of induce_pcfg when plain', () => {
    const trees = [
      '(TOP (S (N a) (VP (V b) (N a))))',
      '(TOP (S (S (N c) (VP (V b))) (VP (V a) (N a))))',
      '(TOP (N a))',
    ];
    const [ours, theirs] = runNltk(
      `rules = [rule for tree in data[1] for rule in nltk.Tree.fromstring(tree).productions()]
grammars = [nltk.PCFG.fromstring(data[0]), nltk.induce_pcfg(nltk.Nonterminal('TOP'), rules)]
result = [sorted(map(str, grammar.productions())) for grammar in grammars]`,
      [fileOf(treesOf(trees.join('\n')), { plain: true }), trees],
    );
    assert.deepEqual(ours, theirs);
  });

  describeShared('from MASC', () => {
    it('loads', () => {
      const grammar = induce(masc('train').entries.map(({ tree }) => tree));
      assert.equal(load(printInduced(grammar)), grammar.rules.length);
    });
  });
});

describeShared('the grammar induced from MASC', () => {
  it('parses every test sentence of up to 40 words, with an F1 of at least 76', () => {
    const grammar = learn(masc('train').entries.map(({ tree }) => tree));
    const test = masc('test');
    const entries = test.entries.filter(({ tree }) => scoreSentence(tree, tree, COLLINS).length <= 40);
    const sentences = evaluateGrammar(grammar, [{ ...test, entries }], COLLINS);
    assert.equal(sentences.filter((sentence) => sentence.test).length, 227);
    const { f1 } = summarise(sentences.map(({ score }) => score));
    assert.ok(f1 >= 76, `F1 is ${f1}`);
  }).timeout(600_000);
});
