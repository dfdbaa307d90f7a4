import { t } from '@vscode/l10n';
import { LIMITS } from '../../base/limits';
import type { Lines } from '../../base/text';

/** Why a text is too large to read, if counting can tell. Finding out by reading could exhaust the memory. */
export function whyTooLarge(lines: Lines, words: number): string | undefined {
  const { grammarBytes, grammarLines, grammarWords } = LIMITS;
  if (lines.length > grammarBytes) {
    return t('This file is not read: a grammar may have at most {0} characters.', grammarBytes);
  }
  if (lines.count > grammarLines)
    return t('This file is not read: a grammar may have at most {0} lines.', grammarLines);
  if (words > grammarWords) {
    return t('This file is not read: a grammar may have at most {0} symbols and other words.', grammarWords);
  }
  return undefined;
}

export function tooManyRules(): string {
  return t('This file is not read: a grammar may have at most {0} rules.', LIMITS.rules);
}

/** No fewer than the words of the text. They are counted only if neither its length nor `known` keeps them within the limit. */
export function mostWords(lines: Lines, known = Infinity): number {
  const bound = Math.min(known, Math.ceil(lines.length / 2));
  if (bound <= LIMITS.grammarWords || lines.length > LIMITS.grammarBytes) return bound;
  let count = 0;
  for (const word = /[^\s|]+/g, { text } = lines; count <= LIMITS.grammarWords && word.test(text);) count++;
  return count;
}
