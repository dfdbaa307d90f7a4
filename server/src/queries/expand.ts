import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import { formalismOf } from '../formalisms';
import type { Expanded } from '../formalisms/formalism';
import type { QueryContext } from './query';

export function expandedGrammar(
  _: null,
  { file, control }: Pick<QueryContext, 'file' | 'control'>,
): Expanded {
  const expanded = formalismOf(file.grammar)?.toPlain?.(file, control);
  if (expanded) return expanded;
  throw new Refusal(t('This grammar has no features to expand.'));
}
