/** The editing features whose work grows with the whole grammar, and may take seconds. */
import type { Position, Range, TextEdit } from 'vscode-languageserver-types';
import { protocolEdits } from '../editing/protocol-edits';
import { rename } from '../editing/rename';
import { formatEdits } from '../notation/write/format';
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
