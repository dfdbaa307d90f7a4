import type { TextEdit as ProtocolEdit } from 'vscode-languageserver-types';
import type { TextEdit } from '../base/text';
import type { GrammarFile } from '../notation/grammar-file';

export function protocolEdits({ lines }: GrammarFile, edits: readonly TextEdit[]): ProtocolEdit[] {
  return edits.map(({ range, text }) => ({ range: lines.positionsOf(range), newText: text }));
}
