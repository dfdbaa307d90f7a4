/** The few choices that tell the trees apart, out of the many that say the same. */
import type { Control } from '../../base/control';
import { getOrAdd } from '../../base/memoize';
import { countTrees } from '../../parsing/forest/count';
import type { Attributed } from './attributed';
import { byWorth, type Choice, type Choices, keyOf, type Option } from './choices';
import { isMadeBy } from './narrow';
import { type SampledTree, sampleTrees } from './sample';

/** With more rules than this, a row has an option for each category instead. */
const MOST_RULES = 6;
/** Where options go by probability, less than this is no doubt worth showing. */
const LEAST_SHARE = 0.01;
const OPTIONS_WITHOUT_DOUBT = 3;

/**
 * Rows whose options are rules, where those are named and few. No row can be told from the others in a sample of
 * the trees, so independent ambiguities get a row each. With a cycle there is no sample, and no row is left out.
 */
export function ambiguitiesIn(forest: Attributed, all: Choices, control: Control): Choices {
  const total = countTrees(forest, control);
  const every = byWorth(all.choices.flatMap(asRow));
  const rows = all.byProbability ? inDoubt(every) : every;
  if (total === 'infinite' || rows.length === 0) return { ...all, choices: rows };
  const trees = sampleTrees(forest, all.byProbability, control);
  const answers = new Map<Choice, string[]>();
  const divide = (groups: readonly number[], row: Choice): number[] => {
    control.check();
    const own = getOrAdd(answers, row, () => trees.map((tree) => answerOf(tree, row)));
    const numbers = new Map<string, number>();
    return groups.map((group, at) => getOrAdd(numbers, `${group} ${own[at]}`, () => numbers.size));
  };
  const undivided = trees.map(() => 0);
  const sizeOf = (groups: readonly number[]): number => Math.max(...groups) + 1;

  let kept: Choice[] = [];
  let groups = undivided;
  for (const row of rows) {
    if (sizeOf(groups) === trees.length || BigInt(sizeOf(groups)) === total) break;
    const finer = divide(groups, row);
    if (sizeOf(finer) > sizeOf(groups)) kept.push(row);
    groups = finer;
  }
  // Later rows may between them say all that an earlier one does.
  for (const row of kept.toReversed()) {
    const others = kept.filter((other) => other !== row);
    if (sizeOf(others.reduce(divide, undivided)) === sizeOf(groups)) kept = others;
  }
  const complete = all.complete && (kept.length === every.length || BigInt(sizeOf(groups)) === total);
  return { ...all, choices: kept.length > 0 ? kept : rows.slice(0, 1), complete };
}

function asRow(choice: Choice): Choice[] {
  const byRule = choice.options.flatMap((option): readonly Option[] =>
    option.rules.length > 0 ? option.rules : [option],
  );
  const options = (byRule.length <= MOST_RULES ? byRule : choice.options)
    .filter(({ isInAll }) => !isInAll)
    .sort((a, b) => b.share - a.share);
  return options.length > 0 ? [{ ...choice, options }] : [];
}

/** The rows and options that are neither all but certain nor all but impossible; failing those, the nearest to it. */
function inDoubt(rows: readonly Choice[]): Choice[] {
  const doubtful = rows.flatMap((row) => {
    const options = row.options.filter(({ share }) => Math.min(share, 1 - share) >= LEAST_SHARE);
    return options.length > 0 ? { ...row, options } : [];
  });
  if (doubtful.length > 0) return doubtful;
  return rows.slice(0, 1).map((row) => ({ ...row, options: row.options.slice(0, OPTIONS_WITHOUT_DOUBT) }));
}

/** Which of the row's options the tree has. */
function answerOf(tree: SampledTree, row: Choice): string {
  const owners = tree.get(keyOf(row)) ?? [];
  return row.options
    .map(({ parent, rule }) => Number(owners.some((owner) => isMadeBy({ parent, rule: rule?.text }, owner))))
    .join('');
}
