import { t } from '@vscode/l10n';
import { Refusal } from '../../base/control';
import { runs } from '../../base/lists';
import type { TextEdit, TextRange } from '../../base/text';
import { displayWidth } from '../../base/width';
import type { GrammarFile, Statement } from '../grammar-file';
import { isBar, isSpace, skipSpaces, trimmedEnd } from '../lines/characters';
import { keepsReading } from './read-back';

/** A longer left side or rule is not aligned with, lest one line push all its neighbours off the screen. */
const WIDEST_HEAD = 32;
const WIDEST_BEFORE_COMMENT = 72;

/** One line of a rule, its spaces made regular. */
interface Row {
  readonly line: number;
  /** The rule up to its arrow, on its continuation lines too. */
  readonly head: string;
  /** Absent in columns. */
  readonly arrow?: string;
  readonly continues: boolean;
  readonly body: string;
  readonly comment: string;
}

/**
 * Changes spaces only, and at most one edit a line. Arrows align between blank lines, and trailing comments
 * on adjacent lines. Throws Refusal rather than change what the file means.
 */
export function formatEdits(
  file: GrammarFile,
  within: TextRange = { start: 0, end: file.lines.length },
): TextEdit[] {
  const { lines } = file;
  const laidOut = new Map<number, string>();
  for (const paragraph of runs(rowsOf(file), (above, below) => !hasBlankLine(file, above.line, below.line))) {
    layOut(paragraph, laidOut);
  }
  const edits: TextEdit[] = [];
  const lastLine = lines.lineAt(Math.max(within.start, within.end - 1));
  for (let line = lines.lineAt(within.start); line <= lastLine; line++) {
    const range = { start: lines.start(line), end: lines.end(line) };
    const written = lines.content(line);
    const wanted = laidOut.get(line) ?? (hasBlankLine(file, line, line + 1) ? '' : written);
    if (wanted !== written) edits.push({ range, text: wanted });
  }
  if (edits.length === 0 || keepsReading(file, edits)) return edits;
  throw new Refusal(t('This file is not formatted, because other spacing would change how it is read.'));
}

function hasBlankLine({ text, lines }: GrammarFile, from: number, to: number): boolean {
  for (let line = from; line < to; line++) {
    if (skipSpaces(text, lines.start(line), lines.end(line)) === lines.end(line)) return true;
  }
  return false;
}

function layOut(paragraph: readonly Row[], laidOut: Map<number, string>): void {
  const heads = paragraph.map(({ head }) => head);
  const headWidth = widest(heads, WIDEST_HEAD);
  const adjacentComments = (above: Row, below: Row): boolean =>
    below.line === above.line + 1 && above.comment !== '' && below.comment !== '';
  for (const rows of runs(paragraph, adjacentComments)) {
    const code = rows.map((row) => codeOf(row, headWidth));
    const codeWidth = rows[0].comment ? widest(code, WIDEST_BEFORE_COMMENT) : 0;
    rows.forEach(({ line, comment }, at) => {
      laidOut.set(line, comment ? `${pad(code[at], codeWidth)}  ${comment}` : code[at]);
    });
  }
}

/** On a continuation line, the symbols stand under those of the first line, and a bar under the arrow's tip. */
function codeOf({ head, arrow, continues, body }: Row, headWidth: number): string {
  if (arrow === undefined) return body ? `${head}\t${body}` : head;
  const opening = `${pad(head, headWidth)} ${arrow}`;
  if (!continues) return body ? `${opening} ${body}` : opening;
  const outdent = isBar(body.charCodeAt(0)) ? 2 : body.startsWith(arrow) ? displayWidth(arrow) + 1 : 0;
  return ' '.repeat(displayWidth(opening) + 1 - outdent) + body;
}

function widest(texts: readonly string[], limit: number): number {
  return texts.map(displayWidth).reduce((most, width) => (width > limit ? most : Math.max(most, width)), 0);
}

function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - displayWidth(text)));
}

function rowsOf(file: GrammarFile): Row[] {
  const { lines } = file;
  const comments = new Map(file.comments.map((comment) => [lines.lineAt(comment.start), comment]));
  const blockCommented = new Set(
    file.comments.filter(({ end }) => followedOnItsLine(file, end)).map(({ start }) => lines.lineAt(start)),
  );
  const hasProblem = new Set(file.problems.map(({ range }) => lines.lineAt(range.start)));
  return (
    file.statements
      .flatMap((statement) => rowsOfStatement(file, statement, comments))
      // Indenting a line that may not belong to the rule above would silence the warning about it.
      .filter(({ line, continues }) => !blockCommented.has(line) && !(continues && hasProblem.has(line)))
  );
}

function followedOnItsLine({ text, lines }: GrammarFile, offset: number): boolean {
  const end = lines.end(lines.lineAt(offset));
  return skipSpaces(text, offset, end) < end;
}

function rowsOfStatement(
  file: GrammarFile,
  statement: Statement,
  comments: ReadonlyMap<number, TextRange>,
): Row[] {
  const { text, lines, notation } = file;
  const { lhs, range } = statement;
  const first = lines.lineAt(lhs.start);
  const { columns, gap } = notation;
  // Another program may read such a file by its spaces and tabs.
  if (lines.lineAt(statement.arrow.start) !== first || (gap && !columns)) return [];
  const arrow = columns ? undefined : text.slice(statement.arrow.start, statement.arrow.end);
  const prefix = text.slice(skipSpaces(text, lines.start(first), lhs.start), lhs.start).trimEnd();
  const head =
    (prefix && prefix + (columns ? '\t' : ' ')) + text.slice(lhs.start, lhs.featuresEnd ?? lhs.end);
  const atoms = atomsOf(statement);
  const rows: Row[] = [];
  for (let line = first, last = lines.lineAt(range.end); line <= last; line++) {
    const comment = comments.get(line);
    const start = line === first ? statement.arrow.end : lines.start(line);
    const end = Math.max(start, comment?.start ?? lines.end(line));
    const body = respace(text, { start, end }, atoms);
    if (line > first && body === '') continue;
    const remark = comment ? text.slice(comment.start, trimmedEnd(text, comment.start, comment.end)) : '';
    rows.push({ line, head, arrow, continues: line > first, body, comment: remark });
  }
  return rows;
}

/** What is copied as it stands, by where it starts: a quoted terminal may hold spaces and bars. */
type Atoms = ReadonlyMap<number, { readonly end: number; readonly isWeight: boolean }>;

function atomsOf({ alternatives }: Statement): Atoms {
  const atoms = new Map<number, { end: number; isWeight: boolean }>();
  for (const { symbols, weight } of alternatives) {
    for (const { start, end, featuresEnd } of symbols)
      atoms.set(start, { end: featuresEnd ?? end, isWeight: false });
    if (weight) atoms.set(weight.start, { end: weight.end, isWeight: true });
  }
  return atoms;
}

/** One space where there was any, and around each bar. Symbols that were run together stay so. */
function respace(text: string, { start, end }: TextRange, atoms: Atoms): string {
  const pieces: string[] = [];
  let spaceDue = false;
  for (let at = start; at < end;) {
    const atom = atoms.get(at);
    const next = atom?.end ?? at + 1;
    if (!atom && isSpace(text.charCodeAt(at))) spaceDue = true;
    else {
      const bar = !atom && isBar(text.charCodeAt(at));
      const bracketedWeight = atom?.isWeight && /[[({]/.test(text[at]);
      if (pieces.length > 0 && (spaceDue || bar || bracketedWeight)) pieces.push(' ');
      pieces.push(text.slice(at, next));
      spaceDue = bar;
    }
    at = next;
  }
  return pieces.join('');
}
