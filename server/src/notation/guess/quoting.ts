import { endsSymbol } from '../lines/quotes';
import { findToken, type ScannedRule, type Token } from '../lines/scanned';
import type { Reading } from '../reading';

/** One is enough, so the search ends there. */
export function noteQuotedTerminal(rules: readonly ScannedRule[], reading: Reading): void {
  const found = findToken(
    rules,
    (token, before) =>
      token.kind === 'quoted' && (!!reading.syntax || isMeantAsQuoted(token, before, reading)),
  );
  if (found) reading.evidence.note('quoted terminal', found);
}

/** Two apostrophes on a line, as in `NP 's N | don't` and `rock'n'roll`, quote nothing. */
function isMeantAsQuoted(token: Token, before: Token | undefined, { text, leftSides }: Reading): boolean {
  const { name } = token;
  if (name === '') return false;
  const inWord =
    before?.end === token.start && before.kind === 'bare' && /[\p{L}\p{N}'’]$/u.test(before.name);
  if (inWord && !leftSides.has(before.name)) return false;
  if (name.length === 1 || !/[\s|｜]/.test(name)) return true;
  if (!/['’]/.test(text[token.start])) return !/^\s.*\s$/.test(name);
  const clitic = /^(?:s|d|m|t|n|ll|re|ve|em|til|tis)?[\s|｜]/i.test(name);
  return !clitic && endsSymbol(text, token.end, text.length);
}
