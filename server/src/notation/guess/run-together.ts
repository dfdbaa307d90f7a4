import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import { rangeOf } from '../../base/text';
import { namesWhere } from '../../grammar/symbols';
import type { Notation } from '../grammar-file';
import type { ScannedRule, Token } from '../lines/scanned';
import type { Guessing, Reading } from '../reading';
import type { LeftSides, Names } from '../rules/left-sides';
import { isShortName, shapeOf, splitLetters } from '../rules/letters';
import type { Sighting } from './evidence';

const OPERATOR = /([()[\]{}+*,;=!&（），])/;

const shortNamesIn = namesWhere(isShortName);

export function hasShortNames(leftSides: LeftSides): boolean {
  const short = shortNamesIn(leftSides.pool).filter((id) => leftSides.hasName(id)).length;
  return short > 0 && short * 2 >= leftSides.size;
}

function lettersOf(word: string, leftSides: Names): string[] {
  return splitLetters(word, (name) => leftSides.has(name));
}

/** Notes the shape of each word of a bare file that is no left side, and cuts it into letters if that is guessed. */
export function readLetters(rules: readonly ScannedRule[], { guesses, leftSides, evidence }: Reading): void {
  for (const { head, alternatives } of rules) {
    for (const { opener, tokens } of alternatives) {
      if (tokens.length > 1) evidence.note('spaced alternative', opener);
      for (const token of tokens.filter(({ name }) => !leftSides.has(name))) {
        const pieces = lettersOf(token.name, leftSides);
        const shape = shapeOf(pieces, (name) => leftSides.has(name), tokens.length === 1, head.name);
        if (shape === 'words' || shape === 'glued') evidence.note(shape, token);
        if (shape === 'neutral') evidence.note(shape, token, token.name);
        if (shape === 'glued' && !OPERATOR.test(token.name) && /[^\p{Lu}\d_-]/u.test(token.name))
          evidence.note('glued word', token);
        for (const piece of shape === 'letter' || shape === 'glued' ? pieces : []) {
          if (!leftSides.has(piece)) evidence.note('letter', token, piece);
          // `0S0` where both S and S0 have rules.
          if (shape === 'glued' && /\d$/.test(piece) && leftSides.has(piece.slice(0, -1)))
            evidence.note('hidden digit', token, piece.slice(-1));
        }
      }
    }
  }
  if (guesses.letters)
    splitTokens(rules, ({ name }) => (leftSides.has(name) ? undefined : lettersOf(name, leftSides)));
}

/** Whether a bare file runs one-letter symbols together: `aSb` speaks for it, `dog` against, and `ab` fits either. */
export function guessLetters(guessing: Guessing): Pick<Notation, 'letters' | 'spacedSymbols'> {
  const { evidence, leftSides } = guessing;
  const [glued, word] = [evidence.first('glued'), evidence.first('words')];
  const letters = glued !== undefined && glued.count >= (word?.count ?? 0);
  const spacedSymbols = !letters || evidence.count('spaced alternative') > glued.count;
  const isLetter = (name: string): boolean => evidence.all('letter').has(name);
  const warn = (seen: Sighting | undefined, describe: (written: string, spaced: string) => string): void =>
    seen && offerSpaces(guessing, seen, lettersOf(seen.text, leftSides), describe);
  if (letters) {
    warn(word ?? (spacedSymbols ? evidence.first('neutral') : undefined), (written, spaced) =>
      t(
        '{0} is read as {1}, because {2} runs one-letter symbols together. To keep words whole, put spaces between all symbols.',
        written,
        spaced,
        excerpt(glued.text),
      ),
    );
    warn([...evidence.all('hidden digit')].find(([digit]) => isLetter(digit))?.[1], (written, spaced) =>
      t('{0} is read as {1}. Put a space before a digit that is a terminal.', written, spaced),
    );
  } else {
    const spelt = word
      ? undefined
      : [...evidence.all('neutral').values()].find(({ text }) => [...text].every(isLetter));
    warn(evidence.first('glued word') ?? spelt, (written) =>
      t('{0} is read as one terminal. If it is several symbols, put spaces between them.', written),
    );
  }
  const operator = evidence.first('operator in word');
  if (operator) {
    offerSpaces(guessing, operator, operands(operator.text), (written, spaced) =>
      t(
        '{0} is read as {1}, with the punctuation as terminals. Put in the spaces if that is meant.',
        written,
        spaced,
      ),
    );
  }
  return { letters, spacedSymbols };
}

function offerSpaces(
  { warn }: Guessing,
  seen: Sighting,
  pieces: readonly string[],
  describe: (written: string, spaced: string) => string,
): void {
  const text = pieces.join(' ');
  const fix = { title: t('Change to {0}', excerpt(text)), edits: [{ range: rangeOf(seen), text }] };
  warn(seen, describe(excerpt(seen.text), excerpt(text)), [fix]);
}

function operands(word: string): string[] {
  return word.split(OPERATOR).filter((piece) => piece !== '');
}

/** In a bare file of longer names, `(Expr)` and `Expr+Term` cannot be meant as words. */
export function splitAtOperators(rules: readonly ScannedRule[], { leftSides, evidence }: Reading): void {
  splitTokens(rules, (token) => {
    if (!OPERATOR.test(token.name) || leftSides.has(token.name) || /^\*.*\*/.test(token.name))
      return undefined;
    const pieces = operands(token.name);
    if (!pieces.some((piece) => leftSides.has(piece) && /^\p{L}/u.test(piece))) return undefined;
    evidence.note('operator in word', token);
    return pieces;
  });
}

function splitTokens(rules: readonly ScannedRule[], split: (token: Token) => string[] | undefined): void {
  for (const { alternatives, fault } of rules) {
    for (const alternative of fault ? [] : alternatives) {
      const tokens: Token[] = [];
      for (const token of alternative.tokens) {
        const pieces = token.kind === 'bare' ? split(token) : undefined;
        if (!pieces) tokens.push(token);
        let { start } = token;
        for (const name of pieces ?? [])
          tokens.push({ kind: 'bare', start, end: (start += name.length), name });
      }
      alternative.tokens = tokens;
    }
  }
}
