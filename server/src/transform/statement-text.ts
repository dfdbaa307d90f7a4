import { lastAtMost } from '../base/lists';
import { memoize } from '../base/memoize';
import type { TextEdit, TextRange } from '../base/text';
import type { Alternative, GrammarFile, Statement } from '../notation/grammar-file';
import { arrowLength, isBar } from '../notation/lines/characters';
import { printBar } from '../notation/write/print';

/** One alternative as it is to be written. */
export interface Item {
  /** The right side, with its weight if that comes after it. */
  readonly body: string;
  /** A weight that goes before the left side, with the space after it. */
  readonly prefix: string;
  /** It was here before, so a comment on its line stays with it. */
  readonly kept?: boolean;
}

/** What is to stand in the place of each alternative. */
type Slots = readonly (readonly Item[])[];

interface StatementChange {
  /** Without them, the statement itself stays as it is. */
  readonly slots?: Slots;
  /** Write a rule a line, rather than alternatives between bars. */
  readonly apart: boolean;
  readonly above?: readonly string[];
  readonly below?: readonly string[];
}

const LINE_BREAK = /\r\n?|\n/;

/** The edit, if it takes one, that makes the change. Every comment on the statement's lines survives it. */
export function statementEdits(file: GrammarFile, statement: Statement, change: StatementChange): TextEdit[] {
  const { text, lines, notation } = file;
  const lastLine = lines.lineAt(statement.range.end);
  const start = lines.start(lines.lineAt(statement.range.start));
  const margin = text.slice(start, statement.range.start);
  // What else a margin may hold is a rule number, which goes with its rule.
  const fixed = /^\uFEFF?(?:.*\*\/)?/.exec(margin)![0];
  const indent = /^\uFEFF?(\s*)/.exec(margin)![1];
  const indented = (line: string): string => indent + line;

  const isGone = change.slots?.every((items) => items.length === 0);
  const own = change.slots
    ? (change.apart || isGone ? linesApart : linesWithBars)(file, statement, change.slots)
    : [text.slice(statement.range.start, lines.end(lastLine))];
  const written = [
    ...(change.above ?? []).map(indented),
    ...own.map((line, at) => (at === 0 && !isGone ? margin.slice(fixed.length) : indent) + line),
    ...(change.below ?? []).map(indented),
  ];
  // A block comment that loses its rule keeps the line to itself.
  if (isGone && fixed.endsWith('*/')) written.unshift('');
  const end = written.length > 0 ? lines.end(lastLine) : lines.start(lastLine + 1);
  return narrowed(text, { start, end }, fixed + written.join(notation.lineEnd));
}

/** An alternative with the weight after it. Empty, and just after its bar, if nothing of it is written. */
export function bodyRange(statement: Statement, alternative: Alternative, text: string): TextRange {
  const { range, symbols, weight } = alternative;
  const opensIt = range.end === statement.arrow.end || isOpener(text.slice(range.start, range.end));
  const isUnwritten = symbols.length === 0 && opensIt;
  const after = weight && weight.start >= range.end ? weight : undefined;
  return { start: isUnwritten ? (after?.start ?? range.end) : range.start, end: after?.end ?? range.end };
}

/** A bar or an arrow. */
export function isOpener(written: string): boolean {
  return isBar(written.charCodeAt(0)) || arrowLength(written, 0) > 0;
}

/** The first line has no indentation, and may run on over several. */
function linesWithBars(file: GrammarFile, statement: Statement, slots: Slots): string[] {
  const { text, lines, notation } = file;
  const bodies = statement.alternatives.map((alternative) => bodyRange(statement, alternative, text));
  const gaps = bodies.slice(1).map(({ start }, at) => ({ start: bodies[at].end, end: start }));
  const breaks = gaps.map(({ start, end }) => LINE_BREAK.test(text.slice(start, end)));
  const bar = gaps.length > 0 && breaks.every(Boolean) ? withoutComments(file, gaps[0]) : printBar(notation);

  const unusedGaps = new Set(gaps);
  const pieces: string[] = [];
  let previous = -1;
  slots.forEach((items, at) => {
    items.forEach(({ body }, index) => {
      if (previous < 0) {
        pieces.push(join(text.slice(statement.range.start, bodies[0].start), body, notation.spacedArrow));
      } else if (index > 0) {
        pieces.push(join(bar, body, notation.spacedBar));
      } else {
        // Of the gaps around alternatives that go, keep one that breaks the line.
        const gap = previous + Math.max(0, breaks.slice(previous, at).indexOf(true));
        unusedGaps.delete(gaps[gap]);
        const { start, end } = bodies[gap + 1];
        pieces.push(join(text.slice(gaps[gap].start, start), body, notation.spacedBar && start === end));
      }
      previous = at;
    });
  });
  pieces.push(text.slice(bodies[bodies.length - 1].end, lines.end(lines.lineAt(statement.range.end))));
  const displaced = [...unusedGaps].flatMap((gap) => commentsIn(file, gap));
  return [...displaced.map((comment) => lines.slice(comment)), pieces.join('')];
}

/** Each comment stays on, or next to, the line of the alternative that it followed. */
function linesApart(file: GrammarFile, statement: Statement, slots: Slots): string[] {
  const { text, lines, notation } = file;
  const slice = ({ start, end }: TextRange): string => text.slice(start, end);
  const bodies = statement.alternatives.map((alternative) => bodyRange(statement, alternative, text));
  const opening = { start: statement.lhs.start, end: bodies[0].start };
  const isBroken = LINE_BREAK.test(slice(opening));
  const head = isBroken ? `${slice(statement.lhs)} ${slice(statement.arrow)} ` : slice(opening);
  const tail = { start: bodies[bodies.length - 1].end, end: statement.range.end };
  const terminator = LINE_BREAK.test(slice(tail)) ? ` ${notation.terminator}`.trimEnd() : slice(tail);
  const space = notation.columns ? '\t' : notation.spacedArrow;

  const written = commentsIn(file, opening).map(slice);
  slots.forEach((items, at) => {
    const line = lines.lineAt(bodies[at].end);
    const end = bodies.at(at + 1)?.start ?? lines.end(lines.lineAt(statement.range.end));
    const comments = commentsIn(file, { start: bodies[at].end, end });
    const beside = items.length > 0 && comments[0]?.start < lines.end(line) ? comments.shift() : undefined;
    const padded = beside ? spaceBefore(text, beside.start) + slice(beside) : '';
    const host = items.find(({ kept }) => kept) ?? items[0];
    for (const item of items) {
      written.push(item.prefix + join(head, item.body, space) + terminator + (item === host ? padded : ''));
    }
    for (const comment of comments) written.push(slice(comment));
  });
  return written;
}

/** Puts a body after its bar or arrow, with space between them just when the file has it and there is a body. */
function join(opener: string, body: string, space: boolean | string): string {
  if (body === '') return opener.slice(0, opener.length - spaceBefore(opener, opener.length).length);
  if (!space || /\s/.test(opener[opener.length - 1])) return opener + body;
  return opener + (space === true ? ' ' : space) + body;
}

function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && /[^\S\r\n]/.test(text[start - 1])) start--;
  return text.slice(start, offset);
}

/** A gap that breaks the line, cut down to one break and what the reader needs on each side of it. */
function withoutComments(file: GrammarFile, gap: TextRange): string {
  const { text, lines, notation } = file;
  const firstEnd = Math.min(lines.end(lines.lineAt(gap.start)), commentsIn(file, gap)[0]?.start ?? Infinity);
  const lastStart = lines.start(lines.lineAt(gap.end));
  return text.slice(gap.start, firstEnd).trimEnd() + notation.lineEnd + text.slice(lastStart, gap.end);
}

const commentStarts = memoize(({ comments }: GrammarFile) => comments.map(({ start }) => start));

/** Those that begin in the range. */
export function commentsIn(file: GrammarFile, { start, end }: TextRange): TextRange[] {
  const [first, last] = [start, end].map((offset) => lastAtMost(commentStarts(file), offset));
  return file.comments.slice(first, last + 1).filter((each) => start <= each.start && each.start < end);
}

/** Leaves out of an edit what it does not change, but cuts neither a surrogate pair nor a CRLF. */
function narrowed(text: string, range: TextRange, replacement: string): TextEdit[] {
  const old = text.slice(range.start, range.end);
  if (old === replacement) return [];
  const most = Math.min(old.length, replacement.length);
  const cutsPair = (at: number): boolean => /[\r\uD800-\uDBFF]/.test(old[at - 1] ?? '');
  let lead = 0;
  while (lead < most && old[lead] === replacement[lead]) lead++;
  if (cutsPair(lead)) lead--;
  let trail = 0;
  while (trail < most - lead && old.at(-1 - trail) === replacement.at(-1 - trail)) trail++;
  if (trail > 0 && cutsPair(old.length - trail)) trail--;
  const changed = { start: range.start + lead, end: range.end - trail };
  return [{ range: changed, text: replacement.slice(lead, replacement.length - trail) }];
}
