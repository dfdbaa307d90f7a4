/** The editing features whose work grows with the whole grammar, and may take seconds. */
import { t } from '@vscode/l10n';
import type { Position, Range, TextEdit } from 'vscode-languageserver-types';
import type { SeverityChoices } from '../analysis/codes';
import { Refusal } from '../base/control';
import type { TextRange } from '../base/text';
import { actionsAt, editsOf } from '../editing/code-actions';
import { protocolEdits } from '../editing/protocol-edits';
import { rename } from '../editing/rename';
import { formalismOf } from '../formalisms';
import type { Expanded } from '../formalisms/formalism';
import { formatEdits } from '../notation/write/format';
import { nltkEdits } from '../notation/write/to-nltk';
import { cnfEdits } from '../transform/cnf';
import type { QueryContext } from './query';

export function renameEdits(
  { position, newName }: { position: Position; newName: string },
  { file }: QueryContext,
): TextEdit[] {
  return protocolEdits(file, rename(file, file.lines.offsetAt(position), newName));
}

export function formattingEdits({ range }: { range?: Range }, { file }: QueryContext): TextEdit[] {
  return protocolEdits(file, formatEdits(file, range && file.lines.offsetsOf(range)));
}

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

/** The edits that convert a whole file. */
export function rewrite({ to }: { to: 'cnf' | 'nltk' }, { file, control }: QueryContext): TextEdit[] {
  return protocolEdits(file, to === 'cnf' ? cnfEdits(file, control) : nltkEdits(file));
}

export function expandedGrammar(
  _: null,
  { file, control }: Pick<QueryContext, 'file' | 'control'>,
): Expanded {
  const expanded = formalismOf(file.grammar)?.toPlain?.(file, control);
  if (expanded) return expanded;
  throw new Refusal(t('This grammar has no features to expand.'));
}
