import { excerpt } from '../../base/excerpt';
import { append } from '../../base/lists';
import { memoize } from '../../base/memoize';
import type { Fix } from '../../base/problem';
import type { TextRange } from '../../base/text';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile, SymbolToken } from '../../notation/grammar-file';
import { PlainStatement } from '../../notation/plain-statements';
import { printSymbol } from '../../notation/write/print';

export interface Related {
  readonly range: TextRange;
  readonly message: string;
}

/** A problem before it is put into words, which most problems of a large grammar never are. */
export interface Finding {
  readonly code: string;
  readonly range: TextRange;
  readonly symbol?: SymbolId;
  /** An index into the grammar's rules. */
  readonly rule?: number;
  /** It follows from another finding, or may well be meant, so it is only a hint. */
  readonly minor?: boolean;
  readonly fixes?: readonly Fix[];
  message(): string;
  related?(): Related[];
}

export type Check = (file: GrammarFile) => readonly Finding[];

export const MOST_RELATED = 10;

/** A symbol for a message, as the file writes it. */
export function spell({ grammar, notation }: GrammarFile, symbol: SymbolId): string {
  const written = printSymbol(grammar.symbols, symbol, notation);
  return written.length > 100 ? excerpt(written) : written;
}

/** A probability or a sum of them for a message, without the noise of rounding. */
export function figure(value: number): number {
  return Number(value.toPrecision(6));
}

/** For each symbol that has rules, its left sides in the order written. */
export const leftSidesOf = memoize(({ statements }: GrammarFile): ReadonlyMap<SymbolId, SymbolToken[]> => {
  const leftSides = new Map<SymbolId, SymbolToken[]>();
  for (const { lhs } of statements) {
    append(leftSides, lhs.symbol, lhs);
  }
  return leftSides;
});

/** Where each of the symbols is written other than as a left side, in one pass over the file. */
export function usesOf(file: GrammarFile, symbols: readonly SymbolId[]): Map<SymbolId, SymbolToken[]> {
  const uses = new Map(symbols.map((symbol): [SymbolId, SymbolToken[]] => [symbol, []]));
  if (uses.size === 0) return uses;
  const isWanted = new Uint8Array(file.grammar.symbols.size);
  for (const symbol of symbols) isWanted[symbol] = 1;
  if (file.startDeclaration) uses.get(file.startDeclaration.symbol)?.push(file.startDeclaration);
  for (const statement of file.statements) {
    if (statement instanceof PlainStatement && !statement.uses(isWanted)) continue;
    for (const alternative of statement.alternatives) {
      for (const token of alternative.symbols)
        if (isWanted[token.symbol]) uses.get(token.symbol)!.push(token);
    }
  }
  return uses;
}

/** The places after the first, which the finding itself marks. */
export function otherPlaces(places: readonly TextRange[], message: string): Related[] {
  return places.slice(1, MOST_RELATED + 1).map((range) => ({ range, message }));
}
