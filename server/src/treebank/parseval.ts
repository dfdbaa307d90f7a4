import { t } from '@vscode/l10n';
import { append } from '../base/lists';
import type { Tree } from '../grammar/tree';
import {
  type Bracket,
  bracketingOf,
  equalsOf,
  scoredBrackets,
  scoredWords,
  type TaggedWord,
} from './bracketing';
import type { Parameters } from './parameters';

/** The PARSEVAL measures (Black et al. 1991) of one sentence, as evalb counts them. */
export interface SentenceScore {
  /** Only a scored sentence counts towards the totals. A skipped one has no parse. */
  readonly status: 'scored' | 'error' | 'skipped';
  /** Why the trees cannot be compared. */
  readonly error?: string;
  /** The gold tree's words, punctuation included. */
  readonly length: number;
  readonly matched: readonly { readonly gold: Bracket; readonly test: Bracket }[];
  /** Brackets of the test tree alone. */
  readonly wrong: readonly Bracket[];
  /** Brackets of the gold tree alone. */
  readonly missing: readonly Bracket[];
  /** The wrong brackets that overlap a gold one with neither holding the other. */
  readonly crossing: readonly Bracket[];
  /** How many words are scored. */
  readonly words: number;
  /** Words of the test tree. */
  readonly wrongTags: readonly TaggedWord[];
}

/** Rates are percentages. */
export interface Summary {
  readonly sentences: number;
  readonly errors: number;
  readonly skipped: number;
  readonly scored: number;
  readonly matched: number;
  readonly goldBrackets: number;
  readonly testBrackets: number;
  readonly crossing: number;
  readonly words: number;
  readonly correctTags: number;
  readonly recall: number;
  readonly precision: number;
  readonly f1: number;
  readonly completeMatch: number;
  readonly averageCrossing: number;
  readonly noCrossing: number;
  readonly twoOrFewerCrossing: number;
  readonly taggingAccuracy: number;
}

export const NOTHING_SCORED = { matched: [], wrong: [], missing: [], crossing: [], words: 0, wrongTags: [] };

/** A test tree without words stands for no parse. */
export function scoreSentence(gold: Tree, test: Tree, parameters: Parameters): SentenceScore {
  const expected = bracketingOf(gold);
  const length = expected.words.filter(({ tag }) => !parameters.lengthlessLabels.includes(tag)).length;
  const parsed = bracketingOf(test);
  const [goldWords, testWords] = scoredWords(expected.words, parsed.words, parameters);
  if (testWords.length === 0) return { ...NOTHING_SCORED, status: 'skipped', length };
  const error = differenceInWords(goldWords, testWords, parameters);
  if (error) return { ...NOTHING_SCORED, status: 'error', error, length };

  // evalb scores an unlabelled root, which a tree under TOP could never match.
  const counts = ({ node, label }: Bracket): boolean => node > 0 || label !== '' || gold.label === test.label;
  const goldBrackets = scoredBrackets(expected, goldWords, parameters).filter(counts);
  const testBrackets = scoredBrackets(parsed, testWords, parameters).filter(counts);
  const { matched, wrong, missing } = matchBrackets(goldBrackets, testBrackets, parameters);
  const crossing = wrong.filter(crossingTest(goldBrackets, goldWords.length));
  const wrongTags = testWords.filter(
    ({ tag }, at) => !equalsOf(tag, parameters.equalLabels).includes(goldWords[at].tag),
  );
  return { status: 'scored', length, matched, wrong, missing, crossing, words: goldWords.length, wrongTags };
}

function differenceInWords(
  gold: readonly TaggedWord[],
  test: readonly TaggedWord[],
  { equalWords }: Parameters,
): string | undefined {
  if (gold.length !== test.length) {
    return t(
      'The numbers of scored words differ: {0} in the gold tree and {1} in the test tree. The sentences differ, or only one tree tags a word as punctuation.',
      gold.length,
      test.length,
    );
  }
  const at = gold.findIndex(({ word }, index) => !equalsOf(word, equalWords).includes(test[index].word));
  if (at < 0) return undefined;
  return t('The gold tree has "{0}" where the test tree has "{1}".', gold[at].word, test[at].word);
}

/** Each gold bracket in turn takes the first test bracket of its span and label that is still free. */
function matchBrackets(
  goldBrackets: readonly Bracket[],
  testBrackets: readonly Bracket[],
  { labelled, equalLabels }: Parameters,
): Pick<SentenceScore, 'matched' | 'wrong' | 'missing'> {
  const keyOf = ({ start, end }: Bracket, label: string): string =>
    `${start} ${end} ${labelled ? label : ''}`;
  const free = new Map<string, Bracket[]>();
  for (const bracket of testBrackets.toReversed()) append(free, keyOf(bracket, bracket.label), bracket);
  const matched: { gold: Bracket; test: Bracket }[] = [];
  const missing: Bracket[] = [];
  for (const gold of goldBrackets) {
    const test = equalsOf(gold.label, equalLabels)
      .map((label) => free.get(keyOf(gold, label)) ?? [])
      .filter((stack) => stack.length > 0)
      .sort((a, b) => a.at(-1)!.node - b.at(-1)!.node)[0]
      ?.pop();
    if (test) matched.push({ gold, test });
    else missing.push(gold);
  }
  const taken = new Set(matched.map(({ test }) => test));
  return { matched, missing, wrong: testBrackets.filter((bracket) => !taken.has(bracket)) };
}

/** Gold brackets nest, so one is crossed exactly when the innermost around either fencepost is. */
function crossingTest(gold: readonly Bracket[], words: number): (bracket: Bracket) => boolean {
  const around: (Bracket | undefined)[] = [];
  const open: Bracket[] = [];
  for (let post = 0, next = 0; post <= words; post++) {
    while (open.at(-1)?.end === post) open.pop();
    around.push(open.at(-1));
    while (gold[next]?.start === post) open.push(gold[next++]);
  }
  return ({ start, end }) => (around[start]?.end ?? end) < end || (around[end]?.start ?? start) > start;
}

export const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);
export const percent = (part: number, whole: number): number => ratio(100 * part, whole);

/** Totals over any sentences; of one alone, they are its own precision, recall and F1. */
export function summarise(scores: readonly SentenceScore[]): Summary {
  const scored = scores.filter(({ status }) => status === 'scored');
  const sum = (count: (score: SentenceScore) => number | boolean): number =>
    scored.reduce((total, score) => total + Number(count(score)), 0);
  const share = (holds: (score: SentenceScore) => boolean): number => percent(sum(holds), scored.length);

  const errors = scores.filter(({ status }) => status === 'error').length;
  const matched = sum((score) => score.matched.length);
  const goldBrackets = matched + sum((score) => score.missing.length);
  const testBrackets = matched + sum((score) => score.wrong.length);
  const crossing = sum((score) => score.crossing.length);
  const words = sum((score) => score.words);
  const correctTags = words - sum((score) => score.wrongTags.length);
  const recall = percent(matched, goldBrackets);
  const precision = percent(matched, testBrackets);
  return {
    sentences: scores.length,
    errors,
    skipped: scores.length - errors - scored.length,
    scored: scored.length,
    matched,
    goldBrackets,
    testBrackets,
    crossing,
    words,
    correctTags,
    recall,
    precision,
    f1: ratio(2 * precision * recall, precision + recall),
    completeMatch: share(({ wrong, missing }) => wrong.length + missing.length === 0),
    averageCrossing: ratio(crossing, scored.length),
    noCrossing: share((score) => score.crossing.length === 0),
    twoOrFewerCrossing: share((score) => score.crossing.length <= 2),
    taggingAccuracy: percent(correctTags, words),
  };
}
