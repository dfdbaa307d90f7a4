import type { TextRange } from '../../base/text';
import {
  ARROW,
  arrowLength,
  END_OF_FILE,
  isBar,
  matchAt,
  skipLine,
  skipSpaces,
  skipWord,
  startsComment,
  trimmedEnd,
} from './characters';
import { headOf, headOn, leadingArrow } from './heads';
import type { Head } from './scanned';
import { NUMBER } from './weights';
import type { LineStyle } from '../reading';

/** A line that is neither blank nor a comment, without the spaces around it. */
export interface SourceLine extends TextRange {
  /** `more` begins with a bar or an arrow, and so continues the rule above. */
  readonly kind: 'rule' | 'more' | 'directive' | 'text';
  readonly head?: Head;
}

export interface ClassifiedLines {
  readonly lines: SourceLine[];
  /** Those that fill a line. */
  readonly comments: TextRange[];
  /** A line opens a C or EBNF comment that nothing in this text closes. */
  unclosed: boolean;
}

interface LineOptions extends LineStyle {
  readonly quoteMarks?: boolean;
  /** Stops after so many lines. */
  readonly most?: number;
}

/** The weight that begins a row of a file in columns, and the gap after it. */
export const ROW = new RegExp(String.raw`(${NUMBER})([ \t]+)(?=\S)`, 'y');

/** Tells comments, the first lines of rules and other lines apart. */
export function classifyLines(text: string, options: LineOptions): ClassifiedLines {
  const { syntax, quoteMarks, most = Infinity } = options;
  const found: ClassifiedLines = { lines: [], comments: [], unclosed: false };
  const { lines, comments } = found;
  const lastClosers = new Map<string, number>();
  let [closer, afterBackslash] = ['', false];
  for (let lineEnd = -1; lineEnd < text.length && lines.length < most;) {
    const lineStart = lineEnd + (lineEnd >= 0 && text.startsWith('\r\n', lineEnd) ? 2 : 1);
    lineEnd = skipLine(text, lineStart);
    let start = skipSpaces(text, lineStart, lineEnd);
    const end = trimmedEnd(text, start, lineEnd);
    let isJoined = afterBackslash && (quoteMarks || syntax !== undefined);
    afterBackslash = false;
    if (start === end || (end === start + 1 && text[start] === END_OF_FILE)) continue;

    if (!closer && (closer = blockCommentCloser(text, start, end))) {
      if (!lastClosers.has(closer)) lastClosers.set(closer, text.lastIndexOf(closer));
      if (lastClosers.get(closer)! < start) [closer, found.unclosed] = ['', true];
    }
    if (closer) {
      const close = text.slice(start, end).indexOf(closer);
      comments.push({ start, end: close < 0 ? end : start + close + 2 });
      if (close < 0) continue;
      [start, closer, isJoined] = [skipSpaces(text, start + close + 2, end), '', false];
      if (start === end) continue;
    }
    if (isCommentLine(text, start, end)) {
      comments.push({ start, end: lineEnd });
      continue;
    }
    const line: SourceLine =
      isJoined && !isPlainlyRule(text, start, end)
        ? { kind: 'text', start, end, head: undefined }
        : classify(text, start, end, options);
    lines.push(line);
    if (line.end > end) lineEnd = skipLine(text, line.end);
    afterBackslash = text[line.end - 1] === '\\';
  }
  return found;
}

/** What would close the C or EBNF comment that opens here; '' if none opens. */
function blockCommentCloser(text: string, start: number, end: number): string {
  if (text[start + 1] !== '*' || arrowLength(text, skipSpaces(text, start + 2, end))) return '';
  return text[start] === '/' ? '*/' : text[start] === '(' ? '*)' : '';
}

/** Prolog's `%`, Lisp's `;` and Haskell's `--` begin comments too, unless they are a left side or a directive. */
function isCommentLine(text: string, start: number, end: number): boolean {
  if (startsComment(text, start)) return true;
  if (text[start] !== '%' && text[start] !== ';' && !text.startsWith('-- ', start)) return false;
  const line = text.slice(start, end);
  if (line === ';' || arrowLength(line, skipSpaces(line, line[0] === '-' ? 2 : 1, line.length))) return false;
  const directive = /^(?:%%$|%[a-z{]|%\s*start(?:\s+[^\s[]+(?:\[.*)?|\s+\S+)?\s*(?:$|#|\/\/))/i.test(line);
  return !directive || (ARROW.test(line) && !/^%\s*start\s/i.test(line));
}

/** After NLTK's backslash an arrow is part of a symbol, as in `'->' | A->B`, unless it is the first or second word. */
function isPlainlyRule(text: string, start: number, end: number): boolean {
  return arrowLength(text, start) + arrowLength(text, skipSpaces(text, skipWord(text, start, end), end)) > 0;
}

function classify(text: string, start: number, end: number, style: LineStyle): SourceLine {
  if (isBar(text.charCodeAt(start))) return { kind: 'more', start, end, head: undefined };
  if (text[start] === '%' && !arrowLength(text, skipSpaces(text, start + 1, end))) {
    return { kind: 'directive', start, end, head: undefined };
  }
  const head = headOn(text, start, end, style);
  if (!head) return { kind: leadingArrow(text, start, style) ? 'more' : 'text', start, end, head };
  if (head.arrow.end > end) end = trimmedEnd(text, start, skipLine(text, head.arrow.end));
  return { kind: 'rule', start, end, head };
}

/** A left side may stand alone on the line above its arrow. */
export function joinSplitHeads(text: string, lines: readonly SourceLine[], style: LineStyle): SourceLine[] {
  const { syntax } = style;
  const joined: SourceLine[] = [];
  for (const line of lines) {
    const above = line.kind === 'more' ? joined.at(-1) : undefined;
    const arrow = above && { start: line.start, end: line.start + leadingArrow(text, line.start, style) };
    if (arrow && arrow.end > arrow.start && (above.kind === 'text' || text[above.end - 1] === '\\')) {
      const written = text.slice(above.start, above.end).replace(/\\$/, '').trimEnd();
      const head = headOf(written, above.start, arrow, syntax);
      if (head.angled || (/^\S+$/.test(head.name) && !(syntax && above.head))) {
        joined[joined.length - 1] = { kind: 'rule', start: above.start, end: line.end, head };
        continue;
      }
    }
    joined.push(line);
  }
  return joined;
}

/** The line as a file in columns means it: a weight, a left side and a right side. */
export function asRow(text: string, line: SourceLine): SourceLine {
  const { start, end } = line;
  const row = matchAt(ROW, text, start);
  if (!row) return line.kind === 'directive' ? line : { kind: 'text', start, end };
  const lhs = { start: start + row[0].length, end: skipWord(text, start + row[0].length, end) };
  const head = {
    prefix: { start, end: start + row[1].length },
    lhs,
    name: text.slice(lhs.start, lhs.end),
    angled: false,
    arrow: { start: lhs.end, end: skipSpaces(text, lhs.end, end) },
  };
  return { kind: 'rule', start, end, head };
}
