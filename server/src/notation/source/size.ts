import { t } from '@vscode/l10n';
import { LIMITS } from '../../base/limits';
import type { Lines } from '../../base/text';

/** Why a text is too large to read, if counting can tell. Finding out by reading could exhaust the memory. */
export function whyTooLarge(text: string, lines: Lines): string | undefined {
  const { grammarBytes, grammarLines, grammarWords } = LIMITS;
  if (text.length > grammarBytes) {
    return t('This file is not read: a grammar may have at most {0} characters.', grammarBytes);
  }
  if (lines.count > grammarLines)
    return t('This file is not read: a grammar may have at most {0} lines.', grammarLines);
  if (text.length > 2 * grammarWords && hasMoreWordsThan(grammarWords, text)) {
    return t('This file is not read: a grammar may have at most {0} symbols and other words.', grammarWords);
  }
  return undefined;
}

export function tooManyRules(): string {
  return t('This file is not read: a grammar may have at most {0} rules.', LIMITS.rules);
}

function hasMoreWordsThan(limit: number, text: string): boolean {
  const word = /[^\s|]+/g;
  for (let count = 0; count <= limit; count++) if (!word.test(text)) return false;
  return true;
}
