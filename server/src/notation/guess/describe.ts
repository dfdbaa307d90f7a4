import { t } from '@vscode/l10n';
import type { Notation } from '../grammar-file';
import { printWeight } from '../write/print';

/** A few words for the language status item: the notation's name, then what sets this file apart. */
export function describeNotation(notation: Notation): string {
  const { arrow, quoted, quotes, angles, letters, weights, terminator } = notation;
  if (notation.columns) return t('Tab-separated, relative weights');
  const nltkWeights = weights.place === 'after' && weights.open === '[' && !weights.decimalComma;
  if (quoted && arrow === '->' && quotes < '~' && !angles && !terminator && nltkWeights)
    return t('NLTK notation');
  const parts = [quoted ? t('Quoted terminals') : t('Bare terminals'), arrow];
  if (angles) parts.push(t('<angle names>'));
  if (letters) parts.push(t('one-letter symbols'));
  if (weights.place === 'before') parts.push(t('weights first'));
  else if (!nltkWeights) parts.push(t('weights as {0}', printWeight(0.5, notation)));
  return parts.join(' · ');
}
