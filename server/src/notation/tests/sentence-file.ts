import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import { Lines } from '../../base/text';
import type { Expectation, SentenceTest } from '../grammar-file';
import { END_OF_FILE, skipSpaces, trimmedEnd } from '../lines/characters';
import { readCount } from './test-comments';

const PREFIX = /^([^\s:：]{1,1000})\s*[:：]/;

/** A sentence a line, optionally after `3:`, `True:` or `False:`. As in NLTK, #, % and ; begin comments. */
export function readSentenceFile(text: string): { tests: SentenceTest[]; problems: Problem[] } {
  const tests: SentenceTest[] = [];
  const problems: Problem[] = [];
  // Unicode's own line ends, which pasting leaves behind.
  const lines = new Lines(text.replace(/[\u2028\u2029]/g, '\n'));
  for (let line = 0; line < lines.count; line++) {
    const start = skipSpaces(text, lines.start(line), lines.end(line));
    const range = { start, end: trimmedEnd(text, start, lines.end(line)) };
    const written = text.slice(start, range.end);
    if (/^(?:$|[#%;＃])/.test(written) || written === END_OF_FILE) continue;
    const [prefix = '', word = ''] = PREFIX.exec(written) ?? [];
    // "10:30 is fine" begins with a time, not with a count.
    const expected = /^\d\d?:\d\d\b/.test(written) ? undefined : expectationOf(word);
    if (!expected && /^[-+]\d+$|^\d+\.\d+$/.test(word)) {
      problems.push({ code: 'test-comment', message: t('{0} is not a number of trees.', word), range });
      continue;
    }
    const bodyRange = {
      start: expected ? skipSpaces(text, start + prefix.length, range.end) : start,
      end: range.end,
    };
    const sentence = text.slice(bodyRange.start, bodyRange.end);
    tests.push({ sentence, expectation: expected ?? { kind: 'accept' }, range, bodyRange });
  }
  return { tests, problems };
}

function expectationOf(word: string): Expectation | undefined {
  if (/^true$/i.test(word)) return { kind: 'accept' };
  return /^false$/i.test(word) ? { kind: 'reject' } : readCount(word);
}
