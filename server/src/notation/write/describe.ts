/** Rules for a message: in the file's spelling, cut short, and never blank. Each takes one rule, so is cheap. */
import { firstFew, shorten, SHOWN } from '../../base/excerpt';
import type { Grammar, Rule } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import type { Notation } from '../grammar-file';
import { printRightSide, printSymbol } from './print';

export const TEXTBOOK_ARROW = '→';

/** A file, or its notation with the symbols of a rewrite. */
interface Spelling {
  readonly notation: Notation;
  readonly grammar: Pick<Grammar, 'symbols'>;
}

export function describeSymbol({ grammar, notation }: Spelling, symbol: SymbolId): string {
  return printSymbol(grammar.symbols, symbol, notation);
}

/** Without its weight. */
export function describeRule(
  file: Spelling,
  { lhs, rhs, written }: Pick<Rule, 'lhs' | 'rhs' | 'written'>,
  arrow = file.notation.arrow,
): string {
  if (written !== undefined) return written;
  const right = firstFew(rhs.slice(0, SHOWN + 1).map((symbol) => describeSymbol(file, symbol)));
  return joinSides(describeSymbol(file, lhs), right || file.notation.empty, arrow);
}

/** As the file would write it, in at most `length` characters. */
export function describeRightSide({ grammar, notation }: Spelling, { rhs }: Rule, length: number): string {
  return shorten(printRightSide(grammar.symbols, rhs.slice(0, length), notation) || 'ε', length);
}

/** For a rule whose sides are spelt already, as those of a tree, a helper or a dotted rule are. */
export function joinSides(left: string, right: string, arrow = TEXTBOOK_ARROW): string {
  return `${left} ${arrow} ${right || 'ε'}`;
}
