import { t } from '@vscode/l10n';
import { requirePlain } from '../grammar/formalism';
import type { Grammar } from '../grammar/grammar';
import { NO_SYMBOL } from '../grammar/symbols';
import { alikeWords, withRepresentatives } from './alike-words';
import { budgetNotes, type SearchOptions, visitSentences } from './search';

export const DIFFERENCES_LISTED = 20;

export interface LanguageDiff {
  /** Shortest first. */
  readonly gained: string[][];
  readonly lost: string[][];
  /** Every sentence of up to this many words was compared. */
  readonly searched: number;
  readonly notes: readonly string[];
}

/** The shortest sentences that only one of two grammars has, with one word standing for those like it. */
export function diffLanguages(before: Grammar, after: Grammar, options: SearchOptions): LanguageDiff {
  const grammars = [before, after];
  grammars.forEach(requirePlain);
  const [gained, lost]: string[][][] = [[], []];
  if (spelling(before) === spelling(after))
    return { gained, lost, searched: options.maxWords, notes: [t('The grammars have the same rules.')] };

  const classes = alikeWords(grammars, options.control);
  const reduced = grammars.map((grammar) => withRepresentatives(grammar, classes));
  const isFull = (list: unknown[]): boolean => list.length === DIFFERENCES_LISTED;
  const searched = visitSentences(reduced, options, (words, [had, has]) => {
    const list = has ? gained : lost;
    if (had !== has && !isFull(list)) list.push(words);
    return isFull(gained) && isFull(lost);
  });

  const listed = [...gained, ...lost];
  const notes = isFull(gained) && isFull(lost) ? [] : budgetNotes(searched, options.maxWords);
  if (searched >= 0) {
    notes.unshift(
      listed.length === 0
        ? t('The grammars have the same sentences up to length {0}. Longer ones may differ.', searched)
        : t('Every sentence up to length {0} was compared.', searched),
    );
  }
  if (isFull(gained) || isFull(lost)) notes.push(t('A list ends at {0} sentences.', DIFFERENCES_LISTED));
  if (listed.some((words) => words.some((word) => classes.get(word)!.length > 1)))
    notes.push(t('One word stands for all those that both grammars treat as they treat it.'));
  return { gained, lost, searched, notes };
}

/** The same for two grammars that differ only in order and weights. */
function spelling({ symbols, rules, start }: Grammar): string {
  const spell = (symbol: number): string => (symbols.isTerminal(symbol) ? 't' : 'n') + symbols.name(symbol);
  const lines = rules.map(({ lhs, rhs }) => JSON.stringify([spell(lhs), rhs.map(spell)]));
  return start === NO_SYMBOL ? '' : `${spell(start)}\n${lines.sort().join('\n')}`;
}
