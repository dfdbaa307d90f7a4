import type { TextEdit } from 'vscode-languageserver-types';
import { protocolEdits } from '../editing/protocol-edits';
import { nltkEdits } from '../notation/write/to-nltk';
import { cnfEdits } from '../transform/cnf';
import type { QueryContext } from './query';

/** The edits that convert a whole file. */
export function rewrite({ to }: { to: 'cnf' | 'nltk' }, { file, control }: QueryContext): TextEdit[] {
  return protocolEdits(file, to === 'cnf' ? cnfEdits(file, control) : nltkEdits(file));
}
