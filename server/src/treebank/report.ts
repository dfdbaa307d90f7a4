import { type SentenceScore, summarise, type Summary } from './parseval';

const RULE = '='.repeat(76);
const STATUS_CODES = { scored: 0, error: 1, skipped: 2 } as const;

/** evalb's report. Scripts read it, so its columns and spellings are a format and are never translated. */
export function evalbReport(scores: readonly SentenceScore[], cutoffLength: number): string {
  const all = summarise(scores);
  return [
    '  Sent.                        Matched  Bracket   Cross        Correct Tag',
    ' ID  Len.  Stat. Recal  Prec.  Bracket gold test Bracket Words  Tags Accracy',
    RULE,
    ...scores.map((score, at) => sentenceRow(score, at + 1)),
    RULE,
    totalsRow(all),
    '=== Summary ===',
    summaryBlock('All', all),
    summaryBlock(`len<=${cutoffLength}`, summarise(scores.filter(({ length }) => length <= cutoffLength))),
    '',
  ].join('\n');
}

function sentenceRow(score: SentenceScore, id: number): string {
  const own = summarise([score]);
  return (
    `${whole(id, 4)}  ${whole(score.length, 3)}    ${STATUS_CODES[score.status]}  ` +
    `${decimal(own.recall)} ${decimal(own.precision)}   ${whole(own.matched, 3)}    ` +
    `${whole(own.goldBrackets, 3)}  ${whole(own.testBrackets, 3)}    ${whole(own.crossing, 3)}   ` +
    `${whole(own.words, 4)}  ${whole(own.correctTags, 4)}   ${decimal(own.taggingAccuracy)}`
  );
}

function totalsRow(all: Summary): string {
  const tags = `  ${whole(all.words, 5)} ${whole(all.correctTags, 5)}   ${decimal(all.taggingAccuracy)}`;
  if (all.goldBrackets === 0 || all.testBrackets === 0) return tags;
  return (
    `${' '.repeat(16)}${decimal(all.recall)} ${decimal(all.precision)} ${whole(all.matched, 6)} ` +
    `${whole(all.goldBrackets, 5)} ${whole(all.testBrackets, 5)}  ${whole(all.crossing, 5)}${tags}`
  );
}

function summaryBlock(title: string, summary: Summary): string {
  const rows = [
    ['Number of sentence', whole(summary.sentences, 6)],
    ['Number of Error sentence', whole(summary.errors, 6)],
    ['Number of Skip  sentence', whole(summary.skipped, 6)],
    ['Number of Valid sentence', whole(summary.scored, 6)],
    ['Bracketing Recall', decimal(summary.recall)],
    ['Bracketing Precision', decimal(summary.precision)],
    ['Bracketing FMeasure', decimal(summary.f1)],
    ['Complete match', decimal(summary.completeMatch)],
    ['Average crossing', decimal(summary.averageCrossing)],
    ['No crossing', decimal(summary.noCrossing)],
    ['2 or less crossing', decimal(summary.twoOrFewerCrossing)],
    ['Tagging accuracy', decimal(summary.taggingAccuracy)],
  ];
  return ['', `-- ${title} --`, ...rows.map(([name, value]) => `${name.padEnd(26)}= ${value}`)].join('\n');
}

function whole(value: number, width: number): string {
  return String(value).padStart(width);
}

/** C's `%6.2f`. Only an odd number of eighths is an exact tie, which C rounds to even and toFixed up. */
export function decimal(value: number): string {
  const isTie = (value * 8) % 2 === 1;
  return (isTie ? Math.round(value * 50) / 50 : value).toFixed(2).padStart(6);
}
