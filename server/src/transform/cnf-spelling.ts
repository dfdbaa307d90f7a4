import type { TextEdit } from '../base/text';
import type { GrammarFile } from '../notation/grammar-file';
import { missingSpaces, spaceOutEdits } from '../notation/rules/letters';
import { keepsReading } from '../notation/write/read-back';

/** `X1 A` needs its space, and `AS` beside it would be a second spelling. So these edits put spaces everywhere. */
export function oneSpellingEdits(converted: GrammarFile): TextEdit[] {
  const hasSpaced = converted.statements.some(({ alternatives }) =>
    alternatives.some((each) => each.symbols.length > 1 && missingSpaces(each).length === 0),
  );
  const edits = hasSpaced ? spaceOutEdits(converted) : [];
  return edits.length > 0 && keepsReading(converted, edits) ? edits : [];
}
