import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver-types';
import { runs } from '../base/lists';
import { memoize } from '../base/memoize';
import type { TextRange } from '../base/text';
import { isPartOfSpeech } from '../grammar/parts-of-speech';
import type { SymbolId } from '../grammar/symbols';
import type { GrammarFile, Statement } from '../notation/grammar-file';
import { editingOf } from './capabilities';
import { summarise } from './summary';

/** Adjacent statements with one left side. */
interface RuleGroup extends TextRange {
  readonly statements: readonly Statement[];
}

/** What stands under one heading, or above the first. */
interface Section {
  readonly heading?: TextRange;
  readonly groups: readonly RuleGroup[];
}

export const sectionsOf = memoize(({ text, statements, headings }: GrammarFile): Section[] => {
  const titles = headings.filter(({ start, end }) => /\p{L}/u.test(text.slice(start, end)));
  let passed = 0;
  const placed = statements.map((statement) => {
    while (passed < titles.length && titles[passed].start < statement.range.start) passed++;
    return { statement, heading: passed > 0 ? titles[passed - 1] : undefined };
  });
  return runs(placed, (a, b) => a.heading === b.heading).map((members) => ({
    heading: members[0].heading,
    groups: runs(
      members.map(({ statement }) => statement),
      (a, b) => a.lhs.symbol === b.lhs.symbol,
    ).map((group) => ({ start: group[0].range.start, end: group.at(-1)!.range.end, statements: group })),
  }));
});

export function outline(file: GrammarFile): DocumentSymbol[] {
  const { text, lines, grammar } = file;
  const kinds = kindsOf(file);
  const entryOf = (group: RuleGroup): DocumentSymbol => {
    const { lhs } = group.statements[0];
    const rules = group.statements.flatMap(({ alternatives }) => alternatives.map(({ rule }) => rule));
    return {
      name: grammar.symbols.name(lhs.symbol),
      detail: summarise(file, rules),
      kind: kinds.get(lhs.symbol)!,
      range: lines.positionsOf(group),
      selectionRange: lines.positionsOf(lhs),
    };
  };
  const rules = sectionsOf(file).flatMap(({ heading, groups }) => {
    const children = groups.map(entryOf);
    if (!heading) return children;
    return {
      name: text.slice(heading.start, heading.end),
      kind: SymbolKind.Namespace,
      range: lines.positionsOf({ start: heading.start, end: groups.at(-1)!.end }),
      selectionRange: lines.positionsOf(heading),
      children,
    };
  });
  return editingOf(file).declarations?.(file).concat(rules) ?? rules;
}

/** Each nonterminal that has rules, at its first. */
export function definedSymbols(file: GrammarFile, uri: string): SymbolInformation[] {
  const kinds = kindsOf(file);
  return file.statements.flatMap(({ lhs }) => {
    const kind = kinds.get(lhs.symbol);
    if (!kind) return [];
    kinds.delete(lhs.symbol);
    return {
      name: file.grammar.symbols.name(lhs.symbol),
      kind,
      location: { uri, range: file.lines.positionsOf(lhs) },
    };
  });
}

function kindsOf(file: GrammarFile): Map<SymbolId, SymbolKind> {
  const leftSides = [...new Set(file.statements.map(({ lhs }) => lhs.symbol))];
  const kindOf = (symbol: SymbolId): SymbolKind => {
    if (file.grammar.symbols.isTerminal(symbol)) return SymbolKind.EnumMember;
    return isPartOfSpeech(file.grammar, symbol) ? SymbolKind.Enum : SymbolKind.Class;
  };
  return new Map(leftSides.map((symbol) => [symbol, kindOf(symbol)]));
}
