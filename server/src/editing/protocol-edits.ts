import type { TextEdit as ProtocolEdit } from 'vscode-languageserver-types';
import type { Lines, TextEdit } from '../base/text';

export function protocolEdits({ lines }: { lines: Lines }, edits: readonly TextEdit[]): ProtocolEdit[] {
  return edits.map(({ range, text }) => ({ range: lines.positionsOf(range), newText: text }));
}
