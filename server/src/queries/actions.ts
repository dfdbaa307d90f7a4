import { t } from '@vscode/l10n';
import type { TextEdit } from 'vscode-languageserver-types';
import type { SeverityChoices } from '../analysis/codes';
import { Refusal } from '../base/control';
import type { TextRange } from '../base/text';
import { actionsAt, editsOf } from '../editing/code-actions';
import { protocolEdits } from '../editing/protocol-edits';
import type { QueryContext } from './query';

interface ActionChoice {
  readonly range: TextRange;
  readonly severity: SeverityChoices;
  readonly title: string;
}

/** The edits of one entry under the lightbulb. */
export function actionEdits(
  { range, severity, title }: ActionChoice,
  { file, control }: QueryContext,
): TextEdit[] {
  const action = actionsAt(file, range, severity).find((each) => each.title === title);
  if (!action) throw new Refusal(t('This action no longer applies.'));
  return protocolEdits(file, editsOf(action, control));
}
