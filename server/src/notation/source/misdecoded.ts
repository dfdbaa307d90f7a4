import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import { decodeText, WINDOWS_1252 } from './decode';

/** After U+FFFD, what an arrow, a curly quote, a byte-order mark and U+FFFD become when UTF-8 is read as GBK. */
const LOST = /\ufffd+|鈫|鈥[^\s'"]|^锘|锟斤拷/g;
const SAMPLE_LENGTH = 20_000;

/** UTF-16 read a byte at a time, or a file that is not text. Nothing in it is worth reading. */
export function nulProblem(text: string): Problem | undefined {
  const start = text.indexOf('\0');
  if (start < 0) return undefined;
  const message = t(
    'This file has NUL characters: it is UTF-16 opened in another encoding, or not text. Reopen it as UTF-16.',
  );
  return { code: 'encoding', message, range: { start, end: start + 1 } };
}

/** The first sign of a wrong encoding outside `ignored`, the sorted ranges whose text means nothing. */
export function misdecodedProblem(text: string, ignored: readonly TextRange[]): Problem | undefined {
  const lost = firstOutside(LOST, text, ignored);
  if (lost) {
    const message = t(
      'Some characters could not be read, so this file is probably open in the wrong encoding. Reopen it in its own, such as GBK or Windows-1252, before saving.',
    );
    return { code: 'encoding', message, range: lost };
  }
  const high = firstOutside(/[\x80-\uffff]+/g, text, ignored);
  const encoding = high && encodingBehind(text.slice(high.start, high.start + SAMPLE_LENGTH));
  if (!encoding) return undefined;
  const message = t(
    'This looks like {0} text opened as Windows-1252. Reopen the file as {0}.',
    encoding.toUpperCase(),
  );
  return { code: 'encoding', message, range: high };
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

/** If the text, turned back into Windows-1252 bytes, is plainly something else. */
function encodingBehind(text: string): string | undefined {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0xff && !WINDOWS_1252.includes(text[at])) return undefined;
    bytes[at] = code > 0xff ? 0x80 + WINDOWS_1252.indexOf(text[at]) : code;
  }
  const { encoding } = decodeText(bytes);
  // Two accented letters in a row are a Chinese character too, so it takes a longer run with a sign in it.
  const garbled = /(?=[\xa1-\xff]{0,3}[\xa1-\xaa\xac-\xba\xbc-\xbf])[\xa1-\xff]{4}|¡ú/.test(text);
  return encoding === 'utf-8' || (encoding === 'gbk' && garbled) ? encoding : undefined;
}
