/** Grammars with one rule taken out, each with a sentence that then fails. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UNWATCHED } from '../../../server/src/base/control';
import { seededRandom } from '../../../server/src/base/random';
import { readGrammar } from '../../../server/src/formalisms';
import { isLexical } from '../../../server/src/grammar/parts-of-speech';
import { describeRule } from '../../../server/src/notation/write/describe';
import { NLTK_NOTATION, printRules } from '../../../server/src/notation/write/print';
import { filterForest } from '../../../server/src/parsing/forest/filter';
import { NO_NODE } from '../../../server/src/parsing/forest/forest';
import { rulesUsed } from '../../../server/src/parsing/forest/rules-used';
import { parserFor } from '../../../server/src/parsing/parser';
import { textOf } from '../../parsing/support';
import { ROOT } from '../../support/shared';
import { corpus } from './corpora';

/** Undefined if the sentence can do without the rule, or if the start symbol has no other. */
function deletion(grammar, notation, at, sentence) {
  const { forest } = parserFor(grammar).parse(sentence);
  if (filterForest(forest, (_, { rule }) => rule !== at).root !== NO_NODE) return undefined;
  const rest = grammar.rules.toSpliced(at, 1);
  const startFirst = rest.toSorted((a, b) => +(b.lhs === grammar.start) - +(a.lhs === grammar.start));
  if (startFirst[0].lhs !== grammar.start) return undefined;
  const lines = startFirst.flatMap(({ lhs, rhs }) => printRules(grammar.symbols, lhs, [{ rhs }], notation));
  const text = lines.join('\n');
  const deleted = describeRule({ grammar, notation }, grammar.rules[at]);
  const file = readGrammar(text);
  // Punctuation that the grammar no longer has is left out.
  if (parserFor(file.grammar).parse(sentence).accepted) return undefined;
  return { text, file, sentence, deleted, tests: [] };
}

/** Every phrase rule, with each of the file's sentences that needs it. The notation is kept, and the tests are not. */
export function everyDeletion(text) {
  const { grammar, notation, tests } = readGrammar(text);
  const sentences = tests.filter(({ expectation }) => expectation.kind !== 'reject');
  return grammar.rules.flatMap(({ rhs }, at) =>
    isLexical(grammar.symbols, rhs)
      ? []
      : sentences.flatMap(({ sentence }) => deletion(grammar, notation, at, sentence) ?? []),
  );
}

export function classroomDeletions(set: 'tuning' | 'held-out') {
  const folder = join(ROOT, 'test/bench/classroom', set);
  return readdirSync(folder).flatMap((name) =>
    everyDeletion(textOf(join(folder, name))).map((each) => ({ ...each, name })),
  );
}

/** A sentence at random, then any of its rules. Its tests say only whether a sentence parses, not how often. */
export function* sampledDeletions(name, size, seed) {
  const { text, sentences, counts } = corpus(name);
  const { grammar } = readGrammar(text);
  const tests = sentences.map((sentence, at) => ({
    sentence,
    expectation: { kind: counts[at] === '0' ? 'reject' : 'accept' },
  }));
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  for (let found = 0; found < size;) {
    const sentence = pick(sentences);
    const rule = pick([...rulesUsed(parserFor(grammar).parse(sentence).forest, UNWATCHED)]);
    const made = rule !== undefined && deletion(grammar, NLTK_NOTATION, rule, sentence);
    if (!made) continue;
    found++;
    yield { ...made, name, tests };
  }
}
