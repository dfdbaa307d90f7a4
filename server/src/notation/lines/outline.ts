import type { Lines, TextRange } from '../../base/text';
import type { PlainLines } from '../plain-lines';
import {
  ARROW,
  END_OF_FILE,
  isBar,
  matchAt,
  skipSpaces,
  skipWord,
  startsComment,
  trimmedEnd,
} from './characters';
import { NUMBER } from './weights';

/** A line that is neither blank nor a comment, without the spaces around it. */
export interface SourceLine extends TextRange {
  /** `more` begins with a bar or an arrow, and so continues the rule above. */
  readonly kind: 'rule' | 'more' | 'directive' | 'text';
  readonly head?: Head;
}

/** A rule up to its arrow. */
export interface Head {
  /** A weight, a rule number or the grammar's label. */
  readonly prefix?: TextRange;
  readonly lhs: TextRange;
  /** Without angle brackets. */
  readonly name: string;
  readonly angled: boolean;
  readonly arrow: TextRange;
}

/** What can be told of a file before its notation is known. */
export interface Outline {
  readonly text: string;
  readonly lines: readonly SourceLine[];
  /** Those that fill a line. */
  readonly comments: readonly TextRange[];
  /** Weight, left side and right side stand in columns, as in a `.gr` file. */
  readonly columns: boolean;
  /** The left sides as they are written, those of broken rules too. */
  readonly leftSides: ReadonlySet<string>;
  readonly angles: boolean;
  /** Rules that are not among the lines. */
  readonly plain?: PlainLines;
}

const ARROW_HERE = new RegExp(ARROW.source, 'y');
const PLAIN_HEAD = /[A-Za-z_][!-~]*[ \t]+->/y;
/** Compiler textbooks open a grammar with its name and start symbol: `G[E]: E -> E+T`. */
const GRAMMAR_LABEL = String.raw`(?:文法\s*)?G['′\d]?[[(（](?<start>[^\s\])）]+)[\])）]\s*[:：]\s*(?=\k<start>(?![\p{L}\p{N}'′]))`;
const PREFIX = new RegExp(
  String.raw`^(?:${NUMBER}(?:[.):、]?\s+|[)、]|\.(?=\p{L}))|[[(（]\s*${NUMBER}\s*[\])）]\s*|[Rr]\d+[.:)]\s+|[①-⒛]\s*|${GRAMMAR_LABEL})(?=\S)`,
  'u',
);
const ANGLED = /^[<⟨〈〈＜]([^<>⟨⟩\s](?:[^<>⟨⟩]*[^<>⟨⟩\s])?)[>⟩〉〉＞]$/;
const COLUMNS = new RegExp(String.raw`(${NUMBER})([ \t]+)(?=\S)`, 'y');
/** No left side is longer; the bound keeps the search for an arrow cheap on a huge line. */
const HEAD_LENGTH = 2000;

export function outlineOf(text: string, lines: Lines, fileName: string, plain?: PlainLines): Outline {
  const comments: TextRange[] = [];
  let found: SourceLine[] = [];
  const hasQuotes = /['"]/.test(text);
  let blockEnd = '';
  const lastBlockEnds = new Map<string, number>();
  const interrupt = (): void => {
    const above = plain?.interrupt();
    if (above) found.push(classify(text, above.start, above.end));
  };
  for (let line = 0; line < lines.count; line++) {
    const lineEnd = lines.end(line);
    const start = skipSpaces(text, lines.start(line), lineEnd);
    const end = trimmedEnd(text, start, lineEnd);
    if (start === end || (end === start + 1 && text[start] === END_OF_FILE)) continue;
    blockEnd ||= blockCommentEnd(text, start, end, lastBlockEnds);
    if (blockEnd) {
      interrupt();
      const close = text.slice(start, end).indexOf(blockEnd);
      if (close >= 0) blockEnd = '';
      const commentEnd = close < 0 ? end : start + close + 2;
      comments.push({ start, end: commentEnd });
      const rest = skipSpaces(text, commentEnd, end);
      if (rest < end && isCommentLine(text, rest, end)) comments.push({ start: rest, end: lineEnd });
      else if (rest < end) found.push(classify(text, rest, end));
    } else if (isCommentLine(text, start, end)) comments.push({ start, end: lineEnd });
    else {
      if (!plain?.isPlain(start, end)) interrupt();
      else if (plain.setAside(start, end)) continue;
      const continues =
        hasQuotes && line > 0 && continuesQuotedRule(text, found.at(-1), lines.start(line - 1), start, end);
      found.push(continues ? { kind: 'text', start, end } : classify(text, start, end));
    }
  }
  const columns = hasColumns(text, found, fileName);
  if (columns) found = found.map((line) => asColumns(text, line));
  else joinSplitHeads(text, found);
  const leftSides = new Set(plain?.leftSides);
  let angles = false;
  let last: Head | undefined;
  for (const { head } of found) {
    if (!head || (head.name === last?.name && head.angled === last.angled)) continue;
    last = head;
    leftSides.add(head.angled ? `<${head.name}>` : head.name);
    angles ||= head.angled;
  }
  return { text, lines: found, comments, columns, leftSides, angles, plain };
}

/** The length of the arrow at the offset, or 0. */
export function arrowLength(text: string, at: number): number {
  ARROW_HERE.lastIndex = at;
  return ARROW_HERE.test(text) ? ARROW_HERE.lastIndex - at : 0;
}

/** What closes the C or EBNF comment that opens here; '' if none opens, or if nothing closes it. */
function blockCommentEnd(text: string, start: number, end: number, lastSeen: Map<string, number>): string {
  if (
    text[start + 1] !== '*' ||
    !'/('.includes(text[start]) ||
    arrowLength(text, skipSpaces(text, start + 2, end))
  )
    return '';
  const closer = text[start] === '/' ? '*/' : '*)';
  if (!lastSeen.has(closer)) lastSeen.set(closer, text.lastIndexOf(closer));
  return lastSeen.get(closer)! > start ? closer : '';
}

/** Prolog's `%`, Lisp's `;` and Haskell's `--` begin comments too, unless they are a left side or a directive. */
function isCommentLine(text: string, start: number, end: number): boolean {
  if (startsComment(text, start)) return true;
  if (text[start] !== '%' && text[start] !== ';' && !text.startsWith('-- ', start)) return false;
  const line = text.slice(start, end);
  if (line === ';' || arrowLength(line, skipSpaces(line, line[0] === '-' ? 2 : 1, line.length))) return false;
  const directive = /^(?:%%$|%[a-z{]|%\s*start(?:\s+\S+)?\s*(?:$|#|\/\/))/i.test(line);
  return !directive || (ARROW.test(line) && !/^%\s*start\s/i.test(line));
}

/** After NLTK's backslash, an arrow is part of a symbol, as in `'->' | A->B`, unless the line is plainly a rule. */
function continuesQuotedRule(
  text: string,
  above: SourceLine | undefined,
  lineAbove: number,
  start: number,
  end: number,
): boolean {
  if (!above || above.end <= lineAbove || text[above.end - 1] !== '\\' || arrowLength(text, start))
    return false;
  const wordEnd = skipWord(text, start, end);
  return !arrowLength(text, skipSpaces(text, wordEnd, end));
}

function classify(text: string, start: number, end: number): SourceLine {
  if (isBar(text.charCodeAt(start))) return { kind: 'more', start, end };
  if (text[start] === '%' && !arrowLength(text, skipSpaces(text, start + 1, end))) {
    return { kind: 'directive', start, end };
  }
  const head = plainHead(text, start, end) ?? searchHead(text, start, end);
  if (head) return { kind: 'rule', start, end, head };
  return { kind: arrowLength(text, start) ? 'more' : 'text', start, end };
}

/** One word, a space and `->`. As in NLTK, the word may itself hold `->`. */
function plainHead(text: string, start: number, end: number): Head | undefined {
  PLAIN_HEAD.lastIndex = start;
  if (!PLAIN_HEAD.test(text) || PLAIN_HEAD.lastIndex > end) return;
  const arrow = PLAIN_HEAD.lastIndex - 2;
  const wordEnd = trimmedEnd(text, start, arrow);

  const name = text.slice(start, wordEnd);

  return { lhs: { start, end: wordEnd }, name, angled: false, arrow: { start: arrow, end: arrow + 2 } };
}

function searchHead(text: string, start: number, end: number): Head | undefined {
  const line = text.slice(start, Math.min(end, start + HEAD_LENGTH));
  const arrow = findArrow(line);
  if (!arrow) return;
  const before = line.slice(0, trimmedEnd(line, 0, arrow.start));
  if (/\s(?:#|\/\/)/.test(before)) return;
  const prefix = PREFIX.exec(before)?.[0] ?? '';
  const written = before.slice(prefix.length);
  const angled = ANGLED.exec(written);
  return {
    prefix: prefix ? { start, end: start + prefix.trimEnd().length } : undefined,
    lhs: { start: start + prefix.length, end: start + before.length },
    name: angled ? angled[1] : written,
    angled: angled !== null,
    arrow: { start: start + arrow.start, end: start + arrow.end },
  };
}

function findArrow(line: string): TextRange | undefined {
  if (arrowLength(line, 0)) return;
  // A name may end in the arrow's first character, as -LRB- and <a-> do.
  const prefix = PREFIX.exec(line)?.[0].length ?? 0;
  const name =
    /^(?:[\p{L}\p{N}_/]\S*(?=\s+->)|-[A-Z]+-(?=\s*[^>\s])|<[^<>]+>)\s*/u.exec(line.slice(prefix))?.[0] ?? '';
  const from = arrowLength(line, prefix + name.length) ? prefix + name.length : 0;
  const found = ARROW.exec(line.slice(from));
  return found ? { start: from + found.index, end: from + found.index + found[0].length } : undefined;
}

/** A left side may stand alone on the line above its arrow. */
function joinSplitHeads(text: string, lines: SourceLine[]): void {
  let kept = 0;
  for (const line of lines) {
    const above = kept > 0 ? lines[kept - 1] : undefined;
    const unfinished = above && (above.kind === 'text' || text[above.end - 1] === '\\');
    const arrow = line.kind === 'more' && unfinished ? arrowLength(text, line.start) : 0;
    const written = above && arrow ? text.slice(above.start, above.end).replace(/\\$/, '').trimEnd() : '';
    const angled = written ? ANGLED.exec(written) : null;
    if (above && written && (angled || !/\s/.test(written))) {
      const head = {
        lhs: { start: above.start, end: above.start + written.length },
        name: angled ? angled[1] : written,
        angled: angled !== null,
        arrow: { start: line.start, end: line.start + arrow },
      };
      lines[kept - 1] = { kind: 'rule', start: above.start, end: line.end, head };
    } else lines[kept++] = line;
  }
  lines.length = kept;
}

/** Spaces may stand for the tabs where the file's name, or a second such line, bears the format out. */
function hasColumns(text: string, lines: readonly SourceLine[], fileName: string): boolean {
  let rows = 0;
  let tabbed = false;
  let arrows = 0;
  for (const line of lines) {
    const row = line.kind === 'text' ? matchAt(COLUMNS, text, line.start) : null;
    if (row) rows++;
    tabbed ||= row?.[2].includes('\t') ?? false;
    if (line.kind === 'rule') arrows++;
  }
  const named = /\.gr$/i.test(fileName);
  return rows > arrows ? tabbed || named || rows > 1 : named && lines.length === 0;
}

function asColumns(text: string, line: SourceLine): SourceLine {
  const { start, end } = line;
  const row = matchAt(COLUMNS, text, start);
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
