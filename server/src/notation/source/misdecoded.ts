import { t } from '@vscode/l10n';
import { getOrAdd } from '../../base/memoize';
import type { Problem } from '../../base/problem';
import { type Lines, rangeOf, type TextRange } from '../../base/text';
import type { SentenceTest } from '../grammar-file';
import type { Evidence } from '../guess/evidence';
import { WINDOWS_1252 } from './code-pages';
import { consoleRemedy, isGarbledByWesternConsole } from './console';
import { decodeIfAble } from './decode';

/** After U+FFFD, what an arrow, a curly quote and U+FFFD become when UTF-8 is read as GBK. */
const LOST = /\ufffd+|鈫|鈥[^\s'"]|锟斤拷/g;
const GARBLED_BYTE_ORDER_MARK = '锘';
/** As Windows-1252 shows them: a character of UTF-8, a run that no Western word has, an arrow, and Polish ł or ą. */
const GARBLED = /[Â-ô][\x80-\xbf\u0152-\u2122]|[\x80-\uffff]{4}|¡[úæ÷]|\x81¨|[a-z][³¹¿œ][a-z]/;
const SAMPLE_LENGTH = 20_000;

/** UTF-16 read a byte at a time, or a file that is not text. Nothing in it is worth reading. */
export function nulProblem(text: string): Problem {
  const start = text.indexOf('\0');
  const message = t(
    'This file has NUL characters: it is UTF-16 opened in another encoding, or not text. Reopen it as UTF-16.',
  );
  return { code: 'encoding', message, range: { start, end: start + 1 } };
}

/** Notes the first signs of a wrong encoding. Comments that are no tests mean nothing, so they give none. */
export function noteEncoding(
  { text, evidence }: { text: string; evidence: Evidence },
  comments: readonly TextRange[],
  tests: readonly SentenceTest[],
): void {
  const meaningful = new Set(tests.map(({ range }) => range));
  const ignored = comments.filter((comment) => !meaningful.has(comment));
  const wide = firstOutside(/[\x80-\uffff]+/g, text, ignored);
  if (wide) evidence.note('wide character', wide);
  const lost = wide && firstOutside(LOST, text, ignored);
  if (lost) evidence.note('lost character', lost);
}

/** A wrong encoding is the one cause of whatever else is wrong with the lines that it garbled. */
export function withEncodingProblem(problems: Problem[], lines: Lines, evidence: Evidence): Problem[] {
  const encoding = misdecodedProblem(lines, evidence);
  if (!encoding) return problems;
  const garbled = new Map<number, boolean>();
  const isGarbled = (line: number): boolean => /[\x80-\uffff]/.test(lines.content(line));
  return problems
    .filter(({ range }) => !getOrAdd(garbled, lines.lineAt(range.start), isGarbled))
    .concat(encoding);
}

/** Most edits leave the sample as it was. */
let lastTried: { sample: string; message?: string } = { sample: '' };

function misdecodedProblem(lines: Lines, evidence: Evidence): Problem | undefined {
  const opening = { start: 0, end: 1 };
  const lost = lines.slice(opening) === GARBLED_BYTE_ORDER_MARK ? opening : evidence.first('lost character');
  if (lost) {
    const message = t(
      'Some characters could not be read, so this file is probably open in the wrong encoding. Reopen it in its own, such as GBK or Windows-1252, before saving.',
    );
    return { code: 'encoding', message, range: rangeOf(lost) };
  }
  const wide = evidence.first('wide character');
  if (!wide) return undefined;
  const sample = lines.slice({ start: wide.start, end: wide.start + SAMPLE_LENGTH });
  if (sample !== lastTried.sample) lastTried = { sample, message: howGarbled(sample) };
  const { message } = lastTried;
  return message === undefined ? undefined : { code: 'encoding', message, range: rangeOf(wide) };
}

function howGarbled(sample: string): string | undefined {
  if (isGarbledByWesternConsole(sample)) return consoleRemedy();
  const encoding = encodingBehind(sample);
  return encoding && t('This looks like {0} text opened as Windows-1252. Reopen the file as {0}.', encoding);
}

function firstOutside(pattern: RegExp, text: string, ignored: readonly TextRange[]): TextRange | undefined {
  let next = 0;
  for (const { 0: found, index } of text.matchAll(pattern)) {
    while (next < ignored.length && ignored[next].end <= index) next++;
    if (next === ignored.length || index < ignored[next].start)
      return { start: index, end: index + found.length };
  }
  return undefined;
}

/** The name of the encoding, if the text, turned back into Windows-1252 bytes, is plainly something else. */
function encodingBehind(text: string): string | undefined {
  if (!GARBLED.test(text)) return undefined;
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0xff && !WINDOWS_1252.includes(text[at])) return undefined;
    bytes[at] = code > 0xff ? 0x80 + WINDOWS_1252.indexOf(text[at]) : code;
  }
  const decoded = decodeIfAble(bytes);
  if (!decoded) return undefined;
  const { encoding, name, alternatives } = decoded;
  const mayBeRight = [encoding, ...alternatives.map((other) => other.encoding)].includes('windows-1252');
  return mayBeRight ? undefined : name;
}
