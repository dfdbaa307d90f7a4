/** What in a file may have decided a result, to be repeated beside that result. */
import { t } from '@vscode/l10n';
import { spell, usesOf } from '../analysis/checks/finding';
import { overlapsIn } from '../analysis/checks/shorthand';
import { checkStart } from '../analysis/checks/start';
import { suspectsIn } from '../analysis/checks/typos';
import { undefinedIn } from '../analysis/checks/usage';
import { memoize } from '../base/memoize';
import type { Problem } from '../base/problem';
import { hasPhrases } from '../grammar/formalism';
import type { GrammarFile } from '../notation/grammar-file';

const DOUBTS = new Set(['ambiguous-notation', 'quoting', 'foreign-notation', 'encoding', 'limit']);
const NAMES_SHOWN = 5;

/** Lines that were left out, and guesses that could well be wrong. */
export function readingCaveats({ problems, unread, lines }: GrammarFile): Problem[] {
  const doubts = problems.filter(({ code }) => DOUBTS.has(code));
  const isWhole = unread.length === 1 && unread[0].range.end - unread[0].range.start === lines.length;
  if (unread.length === 0 || (isWhole && doubts.length > 0)) return doubts;
  const count = new Set(unread.map(({ range }) => lines.lineAt(range.start))).size;
  const message =
    count === 1
      ? t('A line of the grammar cannot be read. This is what the rest gives.')
      : t('{0} lines of the grammar cannot be read. This is what the rest gives.', count);
  return [{ code: 'syntax', message, range: unread[0].range }, ...doubts];
}

/** A start symbol that was hardly meant, and shorthand that gives a tree twice. */
export const grammarCaveats = memoize((file: GrammarFile): Problem[] => {
  if (!hasPhrases(file.grammar)) return [];
  const start = file.startDeclaration ? [] : checkStart(file);
  return [...(typeof start === 'function' ? start({}) : start), ...overlapsIn(file)].map((finding) => ({
    code: finding.code,
    range: { start: finding.range.start, end: finding.range.end },
    message: finding.message(),
  }));
});

/** For a sentence that does not parse: the symbols that lack their rule. */
export const noParseCaveats = memoize((file: GrammarFile): Problem[] => {
  if (!hasPhrases(file.grammar) || file.grammar.induced) return [];
  const symbols =
    file.notation.quoted && !file.notation.mixed ? undefinedIn(file) : [...suspectsIn(file).keys()];
  const [use] = symbols.length > 0 ? usesOf(file, [symbols[0]]).get(symbols[0])! : [];
  if (!use) return [];
  const names = symbols.slice(0, NAMES_SHOWN).map((symbol) => spell(file, symbol));
  const listed = names.concat(symbols.length > NAMES_SHOWN ? '…' : []).join(', ');
  const message =
    symbols.length === 1
      ? t('{0} has no rule, which may be why there is no parse.', listed)
      : t('{0} have no rules, which may be why there is no parse.', listed);
  return [{ code: 'undefined', message, range: { start: use.start, end: use.end } }];
});
