import { endsSymbol } from '../lines/quotes';
import { findToken, type ScannedRule, type Token } from '../lines/scanned';
import type { Guessing, Reading } from '../reading';
import { spellsEmpty } from '../rules/empty';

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

export function guessQuoted({ evidence, chosen }: Guessing): boolean {
  return chosen('terminals') ? chosen('terminals') !== 'bare' : evidence.has('quoted terminal');
}

/** Where nonterminals have angle brackets, a bare word is a terminal, though others be quoted. */
export function noteBareWords(rules: readonly ScannedRule[], reading: Reading): void {
  const { guesses, leftSides, evidence } = reading;
  if (!guesses.angles || !guesses.quoted) return;
  const isWord = ({ kind, name }: Token): boolean =>
    kind === 'bare' &&
    /^[^[]*[\p{L}\p{N}]|^[-/=<>!%:]+$/u.test(name) &&
    !spellsEmpty(name, FIRST_SPELLINGS) &&
    !leftSides.has(name) &&
    !leftSides.has(`<${name}>`);
  const word = findToken(
    rules,
    (token, before) => isWord(token) && !(token.name === '-' && before?.kind === 'quoted'),
  );
  if (word) evidence.note('bare word', word);
  const mark = findToken(rules, ({ kind, name }) => kind === 'quoted' && /^[()[\]{},;]$/.test(name));
  if (mark) evidence.note('quoted mark', mark);
}

const FIRST_SPELLINGS = { quoted: true, emptyMark: '' };

export function guessMixed({ evidence, chosen }: Guessing, angles: boolean): boolean {
  return chosen('terminals') ? chosen('terminals') === 'mixed' : angles && evidence.has('bare word');
}
