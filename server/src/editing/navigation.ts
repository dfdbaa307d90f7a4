import { type DocumentHighlight, DocumentHighlightKind, type Range } from 'vscode-languageserver-types';
import type { TextRange } from '../base/text';
import type { GrammarFile, Occurrence } from '../notation/grammar-file';
import { occurrenceAt, occurrencesOf } from '../notation/occurrences';
import { editingOf } from './capabilities';

/** The left sides of a nonterminal; for a word, the rules that have it. */
export function definitions(file: GrammarFile, offset: number): Range[] {
  return occurrencesOfSymbolAt(file, offset)
    .filter(
      ({ role, symbol }) => role === (file.grammar.symbols.isTerminal(symbol) ? 'right side' : 'left side'),
    )
    .map((occurrence) => file.lines.positionsOf(occurrence));
}

export function references(file: GrammarFile, offset: number, includeLeftSides: boolean): Range[] {
  return mentionsAt(file, offset)
    .filter(({ role }) => includeLeftSides || role !== 'left side')
    .map((occurrence) => file.lines.positionsOf(occurrence));
}

export function highlights(file: GrammarFile, offset: number): DocumentHighlight[] {
  return mentionsAt(file, offset).map((occurrence) => ({
    range: file.lines.positionsOf(occurrence),
    kind: occurrence.role === 'left side' ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

function mentionsAt(file: GrammarFile, offset: number): readonly (TextRange & { readonly role?: string })[] {
  return editingOf(file).nameAt?.(file, offset)?.mentions() ?? occurrencesOfSymbolAt(file, offset);
}

function occurrencesOfSymbolAt(file: GrammarFile, offset: number): Occurrence[] {
  const here = occurrenceAt(file, offset);
  return here ? occurrencesOf(file, here.symbol) : [];
}
