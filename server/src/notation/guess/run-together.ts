import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import type { Problem } from '../../base/problem';
import type { Notation } from '../grammar-file';
import { rangeOf, type Draft, type Token } from '../lines/draft';
import { isShortName, shapeOf, splitLetters } from '../rules/letters';

type Names = ReadonlySet<string>;

/** What a bare file's longer words, those that are no left side, say about how its symbols are written. */
interface Evidence {
  /** Such as `aSb` and `E+T`. */
  readonly glued: Token[];
  /** Such as `dog`, `Sue`, and `NP` beside `VP`. */
  readonly words: Token[];
  /** Such as `ab` and `01`, which fit either reading. */
  readonly neutral: Token[];
  /** Terminals that stand as single letters. */
  readonly letters: Set<string>;
  spacedAlternatives: number;
}

/** Decides whether a bare file runs one-letter symbols together, and if so cuts its words into them. */
export function readLetters(
  drafts: readonly Draft[],
  leftSides: Names,
  guesses: Problem[],
): Pick<Notation, 'letters' | 'spacedSymbols'> {
  const short = [...leftSides].filter(isShortName).length;
  if (short === 0 || short * 2 < leftSides.size) return { letters: false, spacedSymbols: true };
  const { glued, words, neutral, letters: alphabet, spacedAlternatives } = gatherEvidence(drafts, leftSides);
  const letters = glued.length > 0 && glued.length >= words.length;
  const spacedSymbols = !letters || spacedAlternatives > glued.length;
  const split = (token: Token): string[] => splitLetters(token.name, (name) => leftSides.has(name));
  if (letters) {
    const doubtful = words[0] ?? (spacedSymbols ? neutral[0] : undefined);
    if (doubtful) guesses.push(readApart(doubtful, split(doubtful), glued[0]));
    const indexed = glued.find((token) =>
      split(token).some((name) => hidesADigit(name, leftSides, alphabet)),
    );
    if (indexed) guesses.push(readAsIndexed(indexed, split(indexed)));
    splitTokens(drafts, (token) => (leftSides.has(token.name) ? undefined : split(token)));
  } else {
    const spelt =
      words.length > 0
        ? undefined
        : neutral.find(({ name }) => [...name].every((each) => alphabet.has(each)));
    const doubtful = glued.find(({ name }) => !OPERATOR.test(name) && /[^\p{Lu}\d_-]/u.test(name)) ?? spelt;
    if (doubtful) guesses.push(readWhole(doubtful, split(doubtful)));
  }
  return { letters, spacedSymbols };
}

function gatherEvidence(drafts: readonly Draft[], leftSides: Names): Evidence {
  const found: Evidence = { glued: [], words: [], neutral: [], letters: new Set(), spacedAlternatives: 0 };
  const isNonterminal = (name: string): boolean => leftSides.has(name);
  for (const { head, alternatives } of drafts) {
    for (const { tokens } of alternatives) {
      if (tokens.length > 1) found.spacedAlternatives++;
      for (const token of tokens) {
        const { name } = token;
        if (leftSides.has(name)) continue;
        const pieces = splitLetters(name, isNonterminal);
        const shape = shapeOf(pieces, isNonterminal, tokens.length === 1, head.name);
        if (shape === 'letter' || shape === 'glued') {
          for (const piece of pieces) if (!leftSides.has(piece)) found.letters.add(piece);
        }
        if (shape !== 'letter' && shape !== 'shorthand') found[shape].push(token);
      }
    }
  }
  return found;
}

/** `0S0` where both S and S0 have rules and 0 is a terminal. */
function hidesADigit(name: string, leftSides: Names, alphabet: Names): boolean {
  return /\d$/.test(name) && leftSides.has(name.slice(0, -1)) && alphabet.has(name.slice(-1));
}

const OPERATOR = /([()[\]{}+*,;=!&（），])/;

/** In a bare file of longer names, `(Expr)` and `Expr+Term` cannot be meant as words. */
export function splitAtOperators(drafts: readonly Draft[], leftSides: Names, guesses: Problem[]): void {
  let reported = false;
  splitTokens(drafts, (token) => {
    if (!OPERATOR.test(token.name) || leftSides.has(token.name)) return undefined;
    const pieces = token.name.split(OPERATOR).filter((piece) => piece !== '');
    if (!pieces.some((piece) => leftSides.has(piece) && /^\p{L}/u.test(piece)) || /^\*.*\*/.test(token.name))
      return undefined;
    if (!reported) guesses.push(readWithPunctuation(token, pieces));
    reported = true;
    return pieces;
  });
}

function splitTokens(drafts: readonly Draft[], split: (token: Token) => string[] | undefined): void {
  for (const { alternatives, fault } of drafts) {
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

function spacingProblem(token: Token, pieces: readonly string[], message: string): Problem {
  const range = rangeOf(token);
  const text = pieces.join(' ');
  return {
    code: 'ambiguous-notation',
    message,
    range,
    fixes: [{ title: t('Change to {0}', excerpt(text)), edits: [{ range, text }] }],
  };
}

function readApart(token: Token, pieces: readonly string[], cause: Token): Problem {
  const values = [token.name, pieces.join(' '), cause.name].map(excerpt);
  return spacingProblem(
    token,
    pieces,
    t(
      '{0} is read as {1}, because {2} runs one-letter symbols together. To keep words whole, put spaces between all symbols.',
      ...values,
    ),
  );
}

function readAsIndexed(token: Token, pieces: readonly string[]): Problem {
  const values = [token.name, pieces.join(' ')].map(excerpt);
  return spacingProblem(
    token,
    pieces,
    t('{0} is read as {1}. Put a space before a digit that is a terminal.', ...values),
  );
}

function readWhole(token: Token, pieces: readonly string[]): Problem {
  return spacingProblem(
    token,
    pieces,
    t('{0} is read as one terminal. If it is several symbols, put spaces between them.', excerpt(token.name)),
  );
}

function readWithPunctuation(token: Token, pieces: readonly string[]): Problem {
  const values = [token.name, pieces.join(' ')].map(excerpt);
  return spacingProblem(
    token,
    pieces,
    t(
      '{0} is read as {1}, with the punctuation as terminals. Put in the spaces if that is meant.',
      ...values,
    ),
  );
}
