import type { TextEdit } from 'vscode-languageserver-types';
import { nltkEdits } from '../notation/to-nltk';
import { cnfEdits } from '../transform/cnf';
import type { QueryContext } from './query';

/** The edits that convert a whole file. */
export function rewrite({ to }: { to: 'cnf' | 'nltk' }, { file, control }: QueryContext): TextEdit[] {
  const edits = to === 'cnf' ? cnfEdits(file, control) : nltkEdits(file);
  return edits.map(({ range, text }) => ({ range: file.lines.positionsOf(range), newText: text }));
}
