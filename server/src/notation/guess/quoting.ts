import { t } from '@vscode/l10n';
import { endsSymbol } from '../lines/quotes';
import { findToken, type ScannedRule, type Token } from '../lines/scanned';
import { type Guessing, isBnfArrow, type Reading, TOKEN } from '../reading';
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
  if (guesses.quoted && !guesses.angles && isBnfArrow(guesses.arrow)) noteTokens(rules, reading);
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

function noteTokens(rules: readonly ScannedRule[], { leftSides, evidence }: Reading): void {
  const token = findToken(
    rules,
    ({ kind, name }) => kind === 'bare' && TOKEN.test(name) && !leftSides.has(name),
  );
  if (token) evidence.note('token', token);
  const defined = rules.find(({ head }) => !/\p{Ll}/u.test(head.name));
  if (defined) evidence.note('left side in capitals', defined.head.lhs);
}

export function guessTokens({ evidence, chosen, choose, warn }: Guessing): boolean {
  const token = evidence.first('token');
  if (!token || chosen('terminals') || evidence.has('left side in capitals')) return false;
  const message = t(
    '{0} has no rule and is in capitals, so it is read as a terminal, as are others like it.',
    token.text,
  );
  warn(token, message, [choose(['terminals', 'mixed']), choose(['terminals', 'quoted'])]);
  return true;
}
