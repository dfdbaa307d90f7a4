import { t } from '@vscode/l10n';
import { excerpt } from '../../base/excerpt';
import type { Problem } from '../../base/problem';
import type { TextRange } from '../../base/text';
import type { GrammarFile } from '../grammar-file';
import { isBar, skipSpaces, skipWord, startsComment } from '../lines/characters';
import { type Draft, rangeOf } from '../lines/draft';
import { arrowLength } from '../lines/outline';
import { printBar, printTerminal } from '../write/print';

type ReadFile = Omit<GrammarFile, 'problems'>;

/** One quoted word in a bare file turns all its other words into nonterminals, which must not pass in silence. */
export function mostlyUnquoted({ text, notation, grammar, statements, unread }: ReadFile): Problem[] {
  if (!notation.quoted) return [];
  const { symbols, rules } = grammar;
  const defined = new Uint8Array(symbols.size);
  for (const { lhs } of rules) defined[lhs] = 1;
  for (const { lhs } of unread) if (lhs) defined[lhs.symbol] = 1;
  const words = new Set<number>();
  let quoted = 0;
  for (let symbol = 0; symbol < symbols.size; symbol++) {
    if (symbols.isTerminal(symbol)) quoted++;
    else if (!defined[symbol] && !/^\p{Lu}/u.test(symbols.name(symbol))) words.add(symbol);
  }
  if (words.size <= Math.max(quoted, 1)) return [];
  const tokens = statements.flatMap(({ alternatives }) => alternatives.flatMap((each) => each.symbols));
  const cause = tokens.find(({ symbol }) => symbols.isTerminal(symbol));
  const bare = tokens.filter(
    ({ symbol, start, end }) => words.has(symbol) && text.slice(start, end) === symbols.name(symbol),
  );
  if (!cause || bare.length === 0) return [];
  const edits = bare.map(({ symbol, start, end }) => ({
    range: { start, end },
    text: printTerminal(symbols.name(symbol), notation),
  }));
  const message = t(
    'Because {0} is quoted, bare words such as {1} are read as nonterminals. Quote all the terminals, or none.',
    excerpt(text.slice(cause.start, cause.end)),
    excerpt(symbols.name(bare[0].symbol)),
  );
  const range = { start: cause.start, end: cause.end };
  return [
    { code: 'ambiguous-notation', message, range, fixes: [{ title: t('Quote the bare words'), edits }] },
  ];
}

/** The Penn tag `#` begins a comment, as in NLTK. Say so where the file gives it a rule and uses it. */
export function commentedOutSymbols(
  text: string,
  whole: readonly TextRange[],
  trailing: readonly TextRange[],
): Problem[] {
  const firstWord = ({ start, end }: TextRange): TextRange => ({ start, end: skipWord(text, start, end) });
  const defined = new Set<string>();
  for (const comment of trailing.length > 0 ? whole : []) {
    const { start, end } = firstWord(comment);
    if (startsComment(text, start) && arrowLength(text, skipSpaces(text, end, comment.end)))
      defined.add(text.slice(start, end));
  }
  const range = trailing.map(firstWord).find(({ start, end }) => defined.has(text.slice(start, end)));
  if (!range) return [];
  const message = t(
    '{0} begins a comment, both here and where it seems to have a rule. If it is a symbol, rename it.',
    excerpt(text.slice(range.start, range.end)),
  );
  return [{ code: 'ambiguous-notation', message, range }];
}

/** `N -> dog, cat` is one alternative of two words, the first of them `dog,`. Said once for the file. */
export function commaList({ text, notation, statements }: ReadFile): Problem[] {
  if (notation.quoted || !/[,，、]/.test(text)) return [];
  const endsInComma = ({ start, end }: TextRange): boolean =>
    end - start > 1 && /[,，、]/.test(text[end - 1]);
  for (const { alternatives } of statements) {
    for (const { range, symbols } of alternatives) {
      const written = text.slice(range.start, range.end);
      const listed =
        symbols.length > 1
          ? symbols.slice(0, -1).every(endsInComma)
          : /^\p{L}+(?:[,，、]\p{L}+)+$/u.test(written);
      if (!listed) continue;
      const edits = [{ range, text: written.split(/[,，、]\s*/).join(printBar(notation)) }];
      const message = t('These commas are read as parts of words. Alternatives have | between them.');
      return [
        {
          code: 'ambiguous-notation',
          message,
          range,
          fixes: [{ title: t('Change the commas to |'), edits }],
        },
      ];
    }
  }
  return [];
}

/** `N -> dog / cat` is one alternative of three words. Said once for the file. */
export function slashList({ text, notation, grammar: { symbols, rules } }: ReadFile): Problem[] {
  if (notation.quoted || notation.letters) return [];
  const fits = (symbol: number, at: number): boolean =>
    symbols.isTerminal(symbol) && (at % 2 ? /^[/／]$/ : /^(?:\p{L}{2}|\p{Lo})/u).test(symbols.name(symbol));
  const list = rules.find(
    ({ rhs }) => rhs.length > 2 && rhs.length % 2 && rhs[0] !== rhs[2] && rhs.every(fits),
  );
  if (!list) return [];
  const { range } = list;
  const barred = text.slice(range.start, range.end).replace(/\s+[/／]\s+/g, printBar(notation));
  const message = t('This / is read as a terminal. Alternatives have | between them.');
  const fixes = [{ title: t('Change to {0}', excerpt(barred)), edits: [{ range, text: barred }] }];
  return [{ code: 'ambiguous-notation', message, range, fixes }];
}

/** The dots of `D -> 0 | 1 | … | 9` fill in nothing. Among other punctuation they are meant as a word. */
export function ellipses({ notation, grammar: { symbols, rules } }: ReadFile): Problem[] {
  if (notation.quoted) return [];
  return rules.flatMap(({ lhs, rhs, range }, at) => {
    if (at === 0 || rhs.length > 6 || rhs.length === 0 || !/^[.…⋯]/.test(symbols.name(rhs[0]))) return [];
    const written = rhs.map((symbol) => symbols.name(symbol)).join('');
    const before = rules[at - 1];
    const endsList =
      before.lhs === lhs && before.rhs.some((symbol) => /^[\p{L}\p{N}]/u.test(symbols.name(symbol)));
    if (!endsList || !/^(?:\.{3,}|[…⋯]+)$/.test(written) || !symbols.isTerminal(rhs[0])) return [];
    const message = t('{0} is read as it stands, not as "and so on". Write out the alternatives.', written);
    return { code: 'ambiguous-notation', message, range };
  });
}

/** An arrow that begins a line continues the rule above. After a blank line, a left side is more likely missing. */
export function strandedArrows({ text, lines }: ReadFile, drafts: readonly Draft[]): Problem[] {
  const found: Problem[] = [];
  for (const { head, alternatives } of drafts) {
    for (let at = 1; at < alternatives.length; at++) {
      const { opener } = alternatives[at];
      if (isBar(text.charCodeAt(opener.start))) continue;
      const from = lines.end(lines.lineAt(alternatives[at - 1].opener.start));
      if (!/(?:\n|\r(?!\n))[ \t]*[\r\n]/.test(text.slice(from, opener.start))) continue;
      const message = t(
        'This line has no left side, so it is read as another alternative of {0}. Write its left side before the arrow.',
        excerpt(head.name),
      );
      found.push({ code: 'ambiguous-notation', message, range: rangeOf(opener) });
    }
  }
  return found;
}
