import type { TextEdit } from 'vscode-languageserver-types';
import { protocolEdits } from '../language/protocol-edits';
import { nltkEdits } from '../notation/to-nltk';
import { cnfEdits } from '../transform/cnf';
import type { QueryContext } from './query';

/** The edits that convert a whole file. */
export function rewrite({ to }: { to: 'cnf' | 'nltk' }, { file, control }: QueryContext): TextEdit[] {
  return protocolEdits(file, to === 'cnf' ? cnfEdits(file, control) : nltkEdits(file));
}
