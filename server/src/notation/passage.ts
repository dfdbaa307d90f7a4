import type { Problem } from '../base/problem';
import { byStart, type TextRange } from '../base/text';
import { Evidence } from './guess/evidence';
import { markFeatures } from './guess/foreign';
import { noteLayout, noteTerminators } from './guess/layout';
import { noteComments, noteLists, strandedArrows } from './guess/misreadings';
import { noteRows } from './guess/opening';
import { noteQuotedTerminal } from './guess/quoting';
import { readLetters, splitAtOperators } from './guess/run-together';
import { noteNumbers, noteWeightStyle, readLeadingNumbers } from './guess/weight-style';
import { asRow, classifyLines, joinSplitHeads, type SourceLine } from './lines/classify';
import { writtenName } from './lines/heads';
import type { ScannedRule } from './lines/scanned';
import { type Scan, scanRules } from './lines/scanner';
import type { Guesses, Reading, SymbolSyntax } from './reading';
import { readEmptyStrings } from './rules/empty';
import { markFaults } from './rules/faults';
import { type LeftSides, WatchedNames } from './rules/left-sides';
import { commentsOn } from './rules/other-lines';
import { type PackedRules, packRules, type RulePool } from './rules/pack';
import { markShorthand } from './rules/shorthand';
import { noteEncoding } from './source/misdecoded';
import { readTestComments, type TestComments } from './tests/test-comments';

/** Some lines of a file as they were read. Offsets count from its start, so an edit elsewhere leaves it as it is. */
export interface Passage {
  readonly text: string;
  /** The hashes of the names whose being left sides or not it depends on. */
  readonly asked: Int32Array;
  readonly leftSides: Int32Array;
  readonly evidence: Evidence;
  /** Those of broken rules too. */
  readonly alternativeCount: number;
  readonly rules: PackedRules;
  /** The lines that belong to no rule. */
  readonly others: readonly SourceLine[];
  readonly comments: readonly TextRange[];
  readonly tests: TestComments;
  readonly problems: readonly Problem[];
}

/** What a passage is read under. */
export interface Context {
  readonly guesses: Guesses;
  readonly leftSides: LeftSides;
  readonly syntax?: SymbolSyntax;
}

export function readPassage(text: string, context: Context, pool: RulePool): Passage {
  const { reading, names, rules, comments, others, alternativeCount } = scanPassage(text, context);
  const tests = readTestComments(text, comments);
  noteEncoding(reading, comments, tests.tests);
  const faults = rules.map(({ fault }) => fault).filter((fault) => typeof fault === 'object');
  return {
    text,
    rules: packRules(rules, reading, pool),
    asked: new Int32Array([...names.asked]),
    leftSides: new Int32Array([...names.own].map((name) => pool.names.idOf(name, false))),
    evidence: reading.evidence,
    alternativeCount,
    others,
    comments,
    tests,
    problems: reading.problems.concat(faults, tests.problems),
  };
}

interface ScannedPassage extends Scan {
  readonly reading: Reading;
  readonly names: WatchedNames;
  readonly comments: readonly TextRange[];
}

/** The passes, in order. Each does as the guesses say, and notes the evidence for the guesses that come after. */
export function scanPassage(text: string, { guesses, leftSides, syntax }: Context): ScannedPassage {
  const names = new WatchedNames(leftSides);
  const reading = { text, guesses, leftSides: names, syntax, evidence: new Evidence(text), problems: [] };
  const { lines, comments } = readLines(reading);
  noteLeftSides(lines, names, reading);
  const scan = scanTokens(lines, reading);
  readLeadingNumbers(scan.rules, reading);
  noteLayout(scan.rules, reading);
  if (syntax) scan.rules.forEach((rule) => syntax.check(rule));
  readEmptyStrings(scan.rules, reading);
  if (!syntax) readPlainSymbols(scan.rules, reading);
  strandedArrows(scan.rules, reading);
  noteComments(comments, scan.trailingComments, reading);
  return {
    ...scan,
    reading,
    names,
    comments: comments.concat(scan.trailingComments, commentsOn(scan.others, reading)).sort(byStart),
  };
}

function readLines({ text, guesses, syntax, evidence }: Reading): {
  lines: SourceLine[];
  comments: TextRange[];
} {
  evidence.noteMatch('line end', /\r\n?|\n/);
  evidence.noteMatch('quote mark', /['"]/);
  if (text.includes('``')) evidence.noteMatch('Penn quote', /``/);
  const { lines, comments } = classifyLines(text, { syntax, quoteMarks: guesses.quoteMarks });
  if (!syntax) noteRows(text, lines, evidence);
  return {
    lines: guesses.columns ? lines.map((line) => asRow(text, line)) : joinSplitHeads(text, lines, syntax),
    comments,
  };
}

function noteLeftSides(lines: readonly SourceLine[], { own }: WatchedNames, { evidence }: Reading): void {
  let last = '';
  for (const { head } of lines) {
    if (!head || writtenName(head) === last) continue;
    own.add((last = writtenName(head)));
    if (head.angled) evidence.note('angled left side', head.lhs);
    if (/['’"]/.test(last)) evidence.note('primed left side', head.lhs);
  }
}

/** The first scan assumes quotes, no terminator and every kind of weight. Each guess that differs takes another. */
function scanTokens(lines: readonly SourceLine[], reading: Reading): Scan {
  const { columns, quoted, terminator, notWeights } = reading.guesses;
  let scan = scanRules(lines, reading, { quoted: !columns, terminator: '', notWeights: [] });
  const { alternativeCount, rules } = scan;
  if (rules.length > 0) reading.evidence.note('rule', rules[0].head.lhs, '', rules.length);
  noteQuotedTerminal(rules, reading);
  if (!reading.syntax) {
    if (!quoted && !columns) scan = scanRules(lines, reading, { quoted, terminator: '', notWeights: [] });
    noteTerminators(scan, reading);
    if (terminator) scan = scanRules(lines, reading, { quoted, terminator, notWeights: [] });
    noteNumbers(scan.rules, reading);
    if (notWeights.length > 0) scan = scanRules(lines, reading, { quoted, terminator, notWeights });
  }
  for (const problem of scan.problems) reading.problems.push(problem);
  return { ...scan, alternativeCount };
}

function readPlainSymbols(rules: readonly ScannedRule[], reading: Reading): void {
  const { columns, angles, quoted, shortNames, letters } = reading.guesses;
  markFeatures(rules, reading);
  markFaults(rules, reading);
  if (shortNames) readLetters(rules, reading);
  noteWeightStyle(rules, reading);
  if (!letters && !columns) markShorthand(rules, reading);
  if (!letters && !columns && !quoted && !angles) splitAtOperators(rules, reading);
  if (!quoted) noteLists(rules, reading);
}
