/** Deletes one rule at a time so that a sentence fails, and sees where that rule comes among the repairs. */
import assert from 'node:assert/strict';
import { UNWATCHED } from '../../server/src/base/control';
import { seededRandom } from '../../server/src/base/random';
import { findRepairs } from '../../server/src/explain/repairs/repairs';
import { readGrammar } from '../../server/src/formalisms';
import { ruleTable } from '../../server/src/grammar/rule-table';
import { describeRule } from '../../server/src/notation/write/describe';
import { NLTK_NOTATION, printGrammar } from '../../server/src/notation/write/print';
import { filterForest } from '../../server/src/parsing/forest/filter';
import { NO_NODE } from '../../server/src/parsing/forest/forest';
import { rulesUsed } from '../../server/src/parsing/forest/rules-used';
import { parserFor } from '../../server/src/parsing/parser';
import { textOf } from '../parsing/support';
import { samplePath } from '../support/shared';
import { corpus } from './support/corpora';
import { duration, median, percentile, type Row } from './support/measure';

const SEED = 2026;
const ATIS_CASES = 25;
const COMMANDTALK_CASES = 4;

const accepts = (grammar, sentence) => parserFor(grammar).parse(sentence).accepted;
const pick = (items, random) => items[Math.floor(random() * items.length)];

/** Null if the sentence parses without the rule. Every repair offered is checked by reading it with the rest. */
function deletion(grammar, at, sentence, tests) {
  const { forest } = parserFor(grammar).parse(sentence);
  if (filterForest(forest, (_, { rule }) => rule !== at).root !== NO_NODE) return null;
  const text = printGrammar({ ...grammar, rules: grammar.rules.toSpliced(at, 1) }, NLTK_NOTATION);
  const file = readGrammar(text);
  if (accepts(file.grammar, sentence)) return null;
  const began = process.cpuUsage();
  const { repairs } = findRepairs(file, sentence, { tests });
  const { user, system } = process.cpuUsage(began);
  for (const { add } of repairs)
    assert.ok(accepts(readGrammar(`${text}\n${add.join('\n')}`).grammar, sentence), `${add}: ${sentence}`);
  const deleted = describeRule({ grammar, notation: NLTK_NOTATION }, grammar.rules[at]);
  const rank = repairs.findIndex(({ add }) => add.join() === deleted);
  return { rank, offered: repairs.length, ms: (user + system) / 1000 };
}

/** Every rule that each sentence cannot do without. */
function everyDeletion(grammar, sentences, tests) {
  return sentences.flatMap((sentence) =>
    grammar.rules.flatMap((_, at) => deletion(grammar, at, sentence, tests) ?? []),
  );
}

/** A sentence at random, then one of its rules. Its tests say only whether a sentence parses, not how often. */
function sampledDeletions(name, size) {
  const { text, sentences, counts } = corpus(name);
  const { grammar } = readGrammar(text);
  const tests = sentences.map((sentence, at) => ({
    sentence,
    expectation: { kind: counts[at] === '0' ? 'reject' : 'accept' },
  }));
  const random = seededRandom(SEED);
  const cases = [];
  while (cases.length < size) {
    const sentence = pick(sentences, random);
    const rule = pick([...rulesUsed(parserFor(grammar).parse(sentence).forest, UNWATCHED)], random);
    const outcome = rule !== undefined && deletion(grammar, rule, sentence, tests);
    if (outcome) cases.push(outcome);
  }
  return cases;
}

function randomSentences({ symbols, rules, start }, size) {
  const table = ruleTable({ symbols, rules });
  const random = seededRandom(SEED);
  const sentences = new Set();
  while (sentences.size < size) {
    const [words, due] = [[], [start]];
    while (due.length > 0 && words.length + due.length <= 10) {
      const symbol = due.pop();
      if (symbols.isTerminal(symbol)) words.push(symbols.name(symbol));
      else due.push(...rules[pick(table.rulesOf(symbol), random)].rhs.toReversed());
    }
    if (due.length === 0) sentences.add(words.join(' '));
  }
  return [...sentences];
}

function row(work, cases, target?): Row {
  const among = cases.filter(({ rank }) => rank >= 0).length;
  const first = cases.filter(({ rank }) => rank === 0).length;
  const none = cases.filter(({ offered }) => offered === 0).length;
  const times = cases.map(({ ms }) => ms);
  return {
    work: `Repairs: ${work}`,
    ours: `median ${duration(median(times))}, slowest ${duration(percentile(times, 1))} of CPU`,
    result: `among the five in ${among} of ${cases.length} (${Math.round((100 * among) / cases.length)}%), first in ${first}, no repair in ${none}`,
    ...(target && { target: `${100 * target}%`, met: among / cases.length >= target }),
  };
}

export default function* repairRows() {
  const { grammar, tests } = readGrammar(textOf(samplePath('l1.cfg')));
  const own = tests
    .filter(({ expectation }) => expectation.kind !== 'reject')
    .map(({ sentence }) => sentence);
  yield row('L1, its own tests', everyDeletion(grammar, own, tests), 0.9);
  yield row(
    'L1, 15 random sentences and no tests',
    everyDeletion(grammar, randomSentences(grammar, 15), []),
    0.9,
  );
  yield row('ATIS', sampledDeletions('atis', ATIS_CASES));
  yield row('CommandTalk', sampledDeletions('commandtalk', COMMANDTALK_CASES));
}
