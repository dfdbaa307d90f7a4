import { t } from '@vscode/l10n';
import type { Problem } from '../../base/problem';
import { rangeOf, type TextRange } from '../../base/text';
import { isBar, trimmedEnd } from '../lines/characters';
import type { ScannedAlternative, ScannedRule, Token } from '../lines/scanned';
import { type Guesses, isBnfArrow, type Reading } from '../reading';

const LONGEST_SPELLING = 11;
const SIGNS =
  /^(?:[εϵɛƐ𝜀𝜖λΛ∅Ø]|epsilon|Epsilon|EPSILON|eps|EPS|\\(?:var)?epsilon|\\lambda|\\e|%empty|&epsilon;)$/u;
const ANGLED = /^<(?:empty|epsilon|eps|lambda|null|nil|空串?|[εϵλ])>$/i;
/** Read as empty in a bare file, with a warning. */
const LIKELY = /^(?:lambda|LAMBDA|NULL|NIL|EMPTY|''|"")$/;

/** Whether a bare symbol with no rule, alone in its alternative, is read as the empty string. */
export function spellsEmpty(
  written: string,
  { quoted, emptyMark }: Pick<Guesses, 'quoted' | 'emptyMark'>,
): boolean {
  if (emptyMark === 'none') return SIGNS.test(written) || ANGLED.test(written);
  return (
    written === emptyMark || SIGNS.test(written) || ANGLED.test(written) || (!quoted && LIKELY.test(written))
  );
}

/** Marks the alternatives that spell the empty string. */
export function readEmptyStrings(rules: readonly ScannedRule[], reading: Reading): void {
  const { text, leftSides, evidence, problems } = reading;
  const { quoted, arrow, pennQuotes, emptyMark } = reading.guesses;
  // In BNF, which NLTK does not read, "" can mean nothing else.
  const isEmptyString = ({ start, end }: Token): boolean =>
    text.slice(start, end) === emptyMark || (end === start + 2 && isBnfArrow(arrow));
  for (const rule of rules) {
    for (const alternative of rule.fault ? [] : rule.alternatives) {
      const { tokens } = alternative;
      if (tokens.length === 0) evidence.note('empty string', alternative.opener);
      for (const token of tokens)
        if (token.name === '' && !isEmptyString(token)) problems.push(emptyQuotes(text, token, quoted));
      const amid =
        quoted || tokens.length < 2
          ? undefined
          : tokens.find(({ name }) => /^[εϵ]$/.test(name) && !leftSides.has(name));
      if (amid) problems.push(notAlone(amid));
      if (tokens.length !== 1 || tokens[0].kind === 'complex') continue;
      const [token] = tokens;
      const written = token.kind === 'angled' ? `<${token.name}>` : token.name;
      if (written.length > LONGEST_SPELLING || (pennQuotes && written === "''")) continue;
      const isEmpty =
        token.kind === 'quoted'
          ? isEmptyString(token)
          : spellsEmpty(written, reading.guesses) && !leftSides.has(written);
      if (!isEmpty) continue;
      alternative.tokens = [];
      alternative.emptySign = rangeOf(token);
      if (written === emptyMark || token.kind === 'quoted')
        evidence.note('empty string', token, text.slice(token.start, token.end));
      else if (/^['"]/.test(written)) problems.push(emptyQuotes(text, token, quoted));
      else if (LIKELY.test(written)) evidence.note('word for empty', token);
      else {
        evidence.note('empty string', token, text.slice(token.start, token.end));
        if (quoted && arrow === '->' && /^\p{L}+$/u.test(written)) problems.push(notEmptyInNltk(text, token));
      }
    }
    if (hasLeadingBar(rule, text)) problems.push(leadingBar(rule.alternatives[1]));
  }
}

function hasLeadingBar({ alternatives }: ScannedRule, text: string): boolean {
  if (alternatives.length < 2) return false;
  const [first, second] = alternatives;
  if (first.tokens.length > 0 || first.weight || first.emptySign) return false;
  return (
    isBar(text.charCodeAt(second.opener.start)) &&
    /^\s*[\r\n]/.test(text.slice(first.opener.end, second.opener.start))
  );
}

function leadingBar({ opener }: ScannedAlternative): Problem {
  return {
    code: 'ambiguous-notation',
    message: t(
      'Nothing stands before this |, so the rule has an empty alternative. Remove the | if that is not meant.',
    ),
    range: opener,
    fixes: [{ title: t('Remove the |'), edits: [{ range: opener, text: ' ' }] }],
  };
}

function withSpaceBefore(text: string, { start, end }: TextRange): TextRange {
  const before = trimmedEnd(text, 0, start);
  return {
    start: /[\r\n]/.test(text.slice(before, start)) || /[^\s|]/.test(text[end] ?? '') ? start : before,
    end,
  };
}

function emptyQuotes(text: string, token: Token, quoted: boolean): Problem {
  const written = text.slice(token.start, token.end);
  const edit = quoted
    ? { range: withSpaceBefore(text, token), text: '' }
    : { range: rangeOf(token), text: 'ε' };
  return {
    code: 'quoting',
    message: quoted
      ? t(
          '{0} is a terminal with no letters, which no word matches. For the empty string, write nothing.',
          written,
        )
      : t('{0} is read as the empty string, which is better written ε.', written),
    range: rangeOf(token),
    fixes: [{ title: t('Write the empty string in place of {0}', written), edits: [edit] }],
  };
}

function notEmptyInNltk(text: string, token: Token): Problem {
  return {
    code: 'ambiguous-notation',
    message: t(
      '{0} is read as the empty string, but NLTK would take it for a nonterminal with no rule.',
      token.name,
    ),
    range: rangeOf(token),
    fixes: [
      { title: t('Leave the alternative empty'), edits: [{ range: withSpaceBefore(text, token), text: '' }] },
    ],
  };
}

function notAlone(token: Token): Problem {
  const message = t(
    '{0} is read as a terminal here. It is the empty string only when it stands alone.',
    token.name,
  );
  return { code: 'ambiguous-notation', message, range: rangeOf(token) };
}
