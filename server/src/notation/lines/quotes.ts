import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import { CLOSING_QUOTES, isBar, isSpace } from './characters';

const NLTK_SYMBOLS = /^(?:'[^']*'|"[^"]*"|[^'"\\]|\\$)*$/;
/** The bound keeps a line of escaped quotes from taking quadratic time. */
const LONGEST_WORD = 200;
const LETTER = /[\p{L}\p{N}]/u;

export function endsSymbol(text: string, at: number, end: number): boolean {
  const code = text.charCodeAt(at);
  return at >= end || isSpace(code) || isBar(code) || '[;)'.includes(text[at]);
}

/** The offset of the quote that closes the one at `open`, or -1. As in NLTK, nothing is escaped. */
export function closingQuote(text: string, open: number, end: number): number {
  const quote = text.charCodeAt(open);
  if (quote < 128) {
    for (let at = open + 1; at < end; at++) if (text.charCodeAt(at) === quote) return at;
    return -1;
  }
  const closers = CLOSING_QUOTES[text[open]] ?? '';
  for (let at = open + 1; at < end; at++) {
    if (!closers.includes(text[at])) continue;
    // The curly quote in ‘o’clock’ is an apostrophe.
    if (!/['’]/.test(text[at]) || !LETTER.test(text[at - 1]) || !LETTER.test(text[at + 1] ?? '')) return at;
  }
  return -1;
}

/** Where a terminal such as 'o\'clock' ends, if NLTK's reading, with no escape, fails; else -1. */
export function escapedClosingQuote(text: string, close: number, end: number): number {
  if (text[close - 1] !== '\\' || endsSymbol(text, close + 1, end)) return -1;
  if (end - close < 1000 && NLTK_SYMBOLS.test(text.slice(close + 1, end))) return -1;
  for (let at = close + 1; at < Math.min(end, close + LONGEST_WORD) && !isSpace(text.charCodeAt(at)); at++) {
    if (text[at] === text[close] && text[at - 1] !== '\\') return endsSymbol(text, at + 1, end) ? at : -1;
  }
  return -1;
}

/** For 'o\'clock' and 'o''clock', which are both meant as `word`. */
export function innerQuoteProblem(text: string, range: TextRange, word: string): Problem {
  const written = text.slice(range.start, range.end);
  const quote = word.includes("'") ? '"' : "'";
  const right = quote + word + quote;
  const message = written.includes('\\')
    ? t('A backslash does not escape a quote, and NLTK cannot read {0}. Write {1}.', written, right)
    : t('{0} is read as separate terminals, since a doubled quote is no escape. Write {1}.', written, right);
  const fix = { title: t('Change to {0}', right), edits: [{ range, text: right }] };
  return { code: 'quoting', message, range, fixes: word.includes(quote) ? [] : [fix] };
}
