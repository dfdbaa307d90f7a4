/** Deletes one rule at a time so that a sentence fails, and sees where that rule comes among the repairs. */
import assert from 'node:assert/strict';
import { findRepairs } from '../../server/src/explain/repairs/repairs';
import { readGrammar } from '../../server/src/formalisms';
import { parserFor } from '../../server/src/parsing/parser';
import { classroomDeletions, sampledDeletions } from './support/deletions';
import { duration, median, percentile, type Row } from './support/measure';

/** The costs were tuned on ATIS under seed 1. */
const SEED = 2026;
const ATIS_CASES = 100;
const COMMANDTALK_CASES = 10;

/** Every repair offered is checked by reading it with the rest. */
function outcomeOf({ text, file, sentence, deleted, tests, name }) {
  const began = process.cpuUsage();
  const { repairs } = findRepairs(file, sentence, { tests });
  const { user, system } = process.cpuUsage(began);
  for (const { add } of repairs) {
    const { grammar } = readGrammar([text, ...add].join('\n'));
    assert.ok(parserFor(grammar).parse(sentence).accepted, `${add}: ${sentence}`);
  }
  const rank = repairs.findIndex(({ add }) => add.join() === deleted) + 1 || Infinity;
  return { rule: `${name} ${deleted}`, rank, offered: repairs.length, ms: (user + system) / 1000 };
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const shareWithin = (outcomes, places) => mean(outcomes.map(({ rank }) => +(rank <= places)));
const percent = (share) => `${Math.round(100 * share)}%`;

/** `targets` has the share wanted within so many places. */
function row(work, deletions, targets = {}): Row {
  const outcomes = Array.from(deletions, outcomeOf);
  const rules = [...new Set(outcomes.map(({ rule }) => rule))];
  const firstByRule = rules.map((each) =>
    shareWithin(
      outcomes.filter(({ rule }) => rule === each),
      1,
    ),
  );
  const [first, three, five] = [1, 3, 5].map((places) => percent(shareWithin(outcomes, places)));
  const times = outcomes.map(({ ms }) => ms);
  const offered = mean(outcomes.map(({ offered }) => offered)).toFixed(1);
  const wanted = Object.entries(targets);
  return {
    work: `Repairs: ${work}, ${outcomes.length} deletions of ${rules.length} rules`,
    ours: `median ${duration(median(times))}, slowest ${duration(percentile(times, 1))} of CPU`,
    result: `first ${first} (by rule ${percent(mean(firstByRule))}), in three ${three}, in five ${five}; ${offered} offered`,
    ...(wanted.length > 0 && {
      target: wanted.map(([places, share]) => `${percent(share)} in ${places}`).join(', '),
      met: wanted.every(([places, share]) => shareWithin(outcomes, places) >= share),
    }),
  };
}

export default function* repairRows() {
  yield row('classroom, tuning', classroomDeletions('tuning'));
  yield row('classroom, held out', classroomDeletions('held-out'), { 1: 0.8, 3: 0.95 });
  yield row('ATIS', sampledDeletions('atis', ATIS_CASES, SEED), { 5: 0.8 });
  yield row('CommandTalk', sampledDeletions('commandtalk', COMMANDTALK_CASES, SEED));
}
