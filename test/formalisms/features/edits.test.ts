import assert from 'node:assert/strict';
import fc from 'fast-check';
import { features } from '../../../server/src/formalisms/features';
import { toBrackets } from '../../../server/src/grammar/tree';
import { featureGrammars, parseWith, readFeatures, sentencesUpTo } from '../../support/feature-grammars';

/** The file as an edit of `before` gives it: a rule that is written as it was keeps its categories. */
function editedFrom(before, text) {
  const file = readFeatures(text);
  const rules = file.grammar.rules.map((rule) => {
    const { left, right } = before.grammar.rules.find(({ written }) => written === rule.written) ?? rule;
    return { ...rule, left, right };
  });
  return { ...file, grammar: { ...file.grammar, rules } };
}

function answersOf(file, sentences) {
  const parses = sentences.map((sentence) => {
    const parse = parseWith(file, sentence, { exact: true });
    const { forest } = parse;
    return {
      count: parse.count(),
      trees: [...parse.trees(3)].map(({ tree }) => toBrackets(tree)),
      chart: Array.from({ length: forest.size }, (_, node) => forest.label(node)),
    };
  });
  return {
    parses,
    stuck: features.checks['never-unifies'](file).map((each) => [each.range, each.message()]),
  };
}

function assertAsFresh(texts, sentences) {
  let file = readFeatures(texts[0]);
  for (const text of texts) {
    file = editedFrom(file, text);
    assert.deepEqual(answersOf(file, sentences), answersOf(readFeatures(text), sentences));
  }
}

describe('unifications that are kept through an edit', () => {
  it('give what a fresh read gives, as rules come, go and move', () => {
    const edits = fc.tuple(featureGrammars, featureGrammars).chain((texts) => {
      const rules = texts.flatMap((text) => text.split('\n').slice(1));
      return fc.array(fc.shuffledSubarray(rules, { minLength: 4 }), { minLength: 2, maxLength: 4 });
    });
    const holds = (versions) =>
      assertAsFresh(
        versions.map((rules) => ['%start S', ...rules].join('\n')),
        sentencesUpTo(2),
      );
    fc.assert(fc.property(edits, holds), { seed: 1, numRuns: 60 });
  });

  it('show no spelling that the edit has changed', () => {
    const spelt = (value, slash) =>
      `S[F=?x, G=?y] -> A[F=?x, G=?y]\nA[F=${value}, G=B/${slash}] -> 'a'\nS/?s -> B/?s\nB/${slash} -> 'a'`;
    assertAsFresh([spelt('1', '?p'), spelt('True', '?p'), spelt('True', '?q')], ['a']);
  });

  it('are not used once a feature is tested that was only carried', () => {
    const carried = "S[SEM=?s] -> A[SEM=?s]\nA[SEM=<a>] -> 'a'";
    assertAsFresh([carried, `${carried}\nS -> A[SEM=<b>] 'b'`, carried], ['a', 'a b']);
  });
});
