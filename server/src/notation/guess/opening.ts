import type { Lines, TextRange } from '../../base/text';
import { matchAt } from '../lines/characters';
import { asRow, classifyLines, joinSplitHeads, ROW, type SourceLine } from '../lines/classify';
import { noteChoices } from './choices';
import { Evidence } from './evidence';

/** The first lines of a file, by which its formalism is told before anything else is known. */
export interface Opening {
  readonly text: string;
  readonly lines: readonly SourceLine[];
  /** Before any are joined, or taken for rows. */
  readonly rawLines: readonly SourceLine[];
  readonly comments: readonly TextRange[];
  readonly evidence: Evidence;
  readonly columns: boolean;
}

/** A formalism or a foreign notation shows itself early. */
const OPENING_LINES = 400;

export function openingOf(whole: Lines, fileName: string, most = OPENING_LINES): Opening {
  for (let count = 2 * most; ; count *= 4) {
    const text = whole.slice({ start: 0, end: whole.start(count) });
    const { lines, comments, unclosed } = classifyLines(text, { quoteMarks: /['"]/.test(text), most });
    if (text.length < whole.length && (unclosed || lines.length < most)) continue;
    const evidence = new Evidence(text);
    noteRows(text, lines, evidence);
    noteChoices(text, comments, evidence);
    evidence.noteMatch('line end', /\r\n?|\n/);
    const columns = hasColumns(evidence, fileName);
    return {
      text,
      lines: columns ? lines.map((line) => asRow(text, line)) : joinSplitHeads(text, lines, {}),
      rawLines: lines,
      comments,
      evidence,
      columns,
    };
  }
}

export function noteRows(text: string, lines: readonly SourceLine[], evidence: Evidence): void {
  const arrows = lines.filter(({ kind }) => kind === 'rule');
  if (lines.length > 0) evidence.note('line', lines[0], '', lines.length);
  if (arrows.length > 0) evidence.note('line with arrow', arrows[0], '', arrows.length);
  for (const line of lines) {
    const row = line.kind === 'text' ? matchAt(ROW, text, line.start) : null;
    if (row) evidence.note('row', line);
    if (row?.[2].includes('\t')) evidence.note('tabbed row', line);
  }
}

/** Spaces may stand for the tabs where the file's name, or a second such line, bears the format out. */
export function hasColumns(evidence: Evidence, fileName: string): boolean {
  const rows = evidence.count('row');
  const named = /\.gr$/i.test(fileName);
  return rows > evidence.count('line with arrow')
    ? evidence.has('tabbed row') || named || rows > 1
    : named && !evidence.has('line');
}
