/** Within a rule, `#` begins a comment, as in NLTK; or else it marks a weight, or is part of a symbol. */
import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import type { TextRange } from '../../base/text';
import { trimmedEnd } from '../lines/characters';
import type { Scan } from '../lines/scanner';
import { isWhole, NUMBER, valueOf } from '../lines/weights';
import type { Guesses, Guessing, Reading } from '../reading';

const WEIGHT = new RegExp(String.raw`^#\s*(${NUMBER})\s*(?:$|[|#])`);

/** For a scan that took every such `#` for a comment. */
export function noteHashes({ rules, trailingComments }: Scan, reading: Reading): void {
  const { text, guesses, leftSides, evidence } = reading;
  const weighted = rules.find(({ alternatives }) => alternatives[0].weight?.mark === '[');
  if (weighted) evidence.note('weight in brackets', weighted.head.lhs);
  for (const { start, end } of trailingComments) {
    if (text[start] !== '#') continue;
    const range: TextRange = { start, end: trimmedEnd(text, start, end) };
    const comment = text.slice(start, Math.min(range.end, start + 200));
    const number = WEIGHT.exec(comment)?.[1];
    if (number) {
      evidence.note('hash number', range, isWhole(number) || valueOf(number) > 1 ? 'other' : 'probability');
      if (isWhole(number) && number.length < 3) evidence.note('hash count', range, number);
      continue;
    }
    const words = comment.slice(1).match(/[^\s|#]+/g) ?? [];
    const isGlued = /^#[^\s#]/.test(comment);
    const followsNothing = /[>→=|]\s*$/.test(text.slice(Math.max(0, start - 9), start));
    const readsAsRule = isGlued
      ? comment.includes('|') || followsNothing || words.some((word) => leftSides.has(word))
      : comment[1] !== '#' &&
        (followsNothing || words.length === 0) &&
        words.every((word) => leftSides.has(word));
    const kind = guesses.quoted || !readsAsRule ? 'hash comment' : 'hash in rule';
    evidence.note(kind, range);
    const tag = /^#[^\s|]+/.exec(comment)?.[0];
    if (kind === 'hash in rule' && tag && comment.includes('|') && comment.includes(` ${tag}`))
      evidence.note('hash repeated', range);
  }
}

export function guessHash({ evidence, chosen, choose, warn }: Guessing): Guesses['hash'] {
  if (chosen('hash') === 'symbol') return 'symbol';
  const probability = evidence.first('hash number', 'probability');
  const numbers = evidence.count('hash number');
  if (chosen('weights') === 'yes' && numbers > 0) return 'weight';
  if (chosen('hash')) return 'comment';
  if (!chosen('weights') && !evidence.has('weight in brackets')) {
    const areMost = numbers * 2 > evidence.count('rule');
    if (probability && areMost) return 'weight';
    // The numbers of rules never come twice, as counts do.
    const counts = areMost && [...evidence.all('hash count').values()].find(({ count }) => count > 1);
    const seen = counts || (numbers > 1 && probability);
    if (seen) {
      const message = t('{0} is read as a comment, not as a weight.', excerpt(seen.text));
      warn(seen, message, [choose(['weights', 'yes']), choose(['hash', 'comment'])]);
    }
  }
  const inRule = evidence.first('hash in rule');
  if (!inRule) return 'comment';
  const [asSymbol, asComment] = [choose(['hash', 'symbol']), choose(['hash', 'comment'])];
  if (evidence.has('hash repeated') && !evidence.has('hash comment')) {
    const message = t('{0} is read as symbols, not as a comment.', excerpt(inRule.text));
    warn(inRule, message, [asSymbol, asComment]);
    return 'symbol';
  }
  const message = t('{0} is read as a comment, so it is no part of the rule.', excerpt(inRule.text));
  warn(inRule, message, [asSymbol, asComment]);
  return 'comment';
}
