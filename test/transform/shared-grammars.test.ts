import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { leftRecursiveGroups } from '../../server/src/analysis/left-recursion';
import { readGrammar } from '../../server/src/formalisms';
import { decodeText } from '../../server/src/notation/source/decode';
import { readSentenceFile } from '../../server/src/notation/tests/sentence-file';
import { readBack } from '../../server/src/notation/write/read-back';
import { parserFor } from '../../server/src/parsing/parser';
import { cnfEdits } from '../../server/src/transform/cnf';
import { removeLeftRecursion } from '../../server/src/transform/left-recursion';
import { describeNltk, runNltk } from '../support/nltk';
import { describeShared, sharedPath } from '../support/shared';
import { assertSameMeaning, breaksCnf } from './oracles';

const textOf = (path) => decodeText(readFileSync(sharedPath(path))).text;
const read = (path) => readGrammar(textOf(path), path);
const convert = (file) => readBack(file, cnfEdits(file));
const accepts = (grammar, sentence) => parserFor(grammar).parse(sentence).accepted;

describeShared('converting the notation samples', () => {
  it('keeps the notation and the meaning of each', () => {
    const [, ...rows] = textOf('notations/expected.tsv').trim().split('\n');
    assert.ok(rows.length > 20);
    for (const [name, sentence] of rows.map((row) => row.split('\t'))) {
      const file = read(`notations/${name}`);
      const { grammar, notation, unread } = convert(file);
      assert.deepEqual(unread, [], name);
      assert.ok(!grammar.rules.some((rule) => breaksCnf(grammar, rule)), name);
      assert.ok(accepts(grammar, sentence), name);
      assertSameMeaning(file.grammar, grammar);
      for (const habit of ['arrow', 'quoted', 'quotes', 'angles', 'weights', 'lineEnd']) {
        assert.deepEqual(notation[habit], file.notation[habit], name);
      }
    }
  });
});

describeShared('rewriting the corpora', () => {
  function checkSentences(grammar, corpus) {
    const { tests } = readSentenceFile(textOf(`corpora/${corpus}/${corpus}_sentences.txt`));
    assert.ok(tests.length > 90);
    for (const { sentence, expectation } of tests) {
      assert.equal(accepts(grammar, sentence), expectation.count !== '0', sentence);
    }
  }

  it('removes the left recursion of ATIS, and accepts the same sentences', () => {
    const { grammar } = read('corpora/atis/atis.cfg');
    let rewritten = grammar;
    for (const [symbol] of leftRecursiveGroups(grammar)) rewritten = removeLeftRecursion(rewritten, symbol);
    assert.notEqual(rewritten, grammar);
    assert.deepEqual(leftRecursiveGroups(rewritten), []);
    checkSentences(rewritten, 'atis');
  });

  describeNltk('to CNF', () => {
    for (const corpus of ['atis', 'commandtalk']) {
      it(`gives ${corpus} a form that NLTK loads and that accepts the same sentences`, () => {
        const { text, grammar } = convert(read(`corpora/${corpus}/${corpus}.cfg`));
        const script = `start, rules = nltk.grammar.read_grammar(data, nltk.grammar.standard_nonterm_parser)
grammar = nltk.CFG(start, rules, calculate_leftcorners=False)
result = [grammar.is_chomsky_normal_form(), len(rules)]`;
        assert.deepEqual(runNltk(script, text), [true, grammar.rules.length]);
        checkSentences(grammar, corpus);
      });
    }

    it('gives a weighted grammar that NLTK loads', () => {
      const text = "S -> S S [0.2] | A 'b' A [0.5] | A [0.3]\nA -> S [0.00001] | 'a' [0.7] | [0.29999]\n";
      const { text: converted, grammar } = convert(readGrammar(text));
      const script = 'result = len(nltk.PCFG.fromstring(data).productions())';
      assert.equal(runNltk(script, converted), grammar.rules.length);
    });
  });
});
