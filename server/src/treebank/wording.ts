/** What the command and the editor both say about learning. */
import { t } from '@vscode/l10n';
import type { Grammar } from '../grammar/grammar';
import type { Round, Training } from './train';

export function inductionNotes(grammar: Grammar, trees: number): string[] {
  const unquotable = [...grammar.symbols.words()].find((word) => word.includes('"') && word.includes("'"));
  const totals = t('Trees read: {0}. Rules written: {1}.', trees, grammar.rules.length);
  if (!unquotable) return [totals];
  return [
    t('NLTK cannot load this grammar: the word {0} has both kinds of quotation mark.', unquotable),
    totals,
  ];
}

export function describeRound({ run, round, logLikelihood }: Round): string {
  return t('Run {0}, round {1}: log likelihood {2}', run + 1, round, logLikelihood.toFixed(6));
}

/** Of the sentences `written` in the file, those `used` were given to training. */
export function trainingNotes(
  before: Grammar,
  { grammar, best, unparsed }: Training,
  { used, written, restarts }: { used: number; written: number; restarts?: number },
): string[] {
  const notes = [t('Sentences used: {0} of {1}.', used - unparsed.length, written)];
  if (restarts)
    notes.push(t('Kept run {0}, with log likelihood {1}.', best.run + 1, best.logLikelihood.toFixed(6)));
  const lost = grammar.rules.filter(({ weight }, at) => weight === 0 && before.rules[at].weight > 0);
  if (lost.length > 0)
    notes.push(t('Rules that the sentences do not need, and that now have weight 0: {0}.', lost.length));
  return notes;
}
