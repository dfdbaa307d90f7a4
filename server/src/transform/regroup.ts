import type { TextEdit } from '../base/text';
import { ruleTable } from '../grammar/rule-table';
import type { SymbolId } from '../grammar/symbols';
import type { GrammarFile, Statement } from '../notation/grammar-file';
import { keepingGrammar } from './check-result';
import { writtenItem } from './rewrite-file';
import { type Item, statementEdits } from './statement-text';

export function statementsOf(file: GrammarFile, symbol: SymbolId): Statement[] {
  return file.find.writing(ruleTable(file.grammar).rulesOf(symbol));
}

/** A file with no arrows has no bars either, and a weight before the left side belongs to a whole line. */
export function canMerge(file: GrammarFile, statements: readonly Statement[]): boolean {
  return (
    statements.length > 1 &&
    statements.every(({ range, lhs }) => range.start === lhs.start) &&
    !file.notation.gap
  );
}

/** Brings all of a symbol's alternatives into its first statement. Comments stay on the lines they leave. */
export function mergeEdits(file: GrammarFile, symbol: SymbolId): TextEdit[] {
  const [first, ...others] = statementsOf(file, symbol);
  const slots = slotsOf(file, first);
  slots.push(slots.pop()!.concat(others.flatMap((other) => slotsOf(file, other).flat())));
  return keepingGrammar(file, [
    ...statementEdits(file, first, { slots, apart: false }),
    ...others.flatMap((other) =>
      statementEdits(file, other, { slots: other.alternatives.map(() => []), apart: true }),
    ),
  ]);
}

/** Gives each of a symbol's alternatives a line of its own. */
export function splitEdits(file: GrammarFile, symbol: SymbolId): TextEdit[] {
  const edits = statementsOf(file, symbol)
    .filter(({ alternatives }) => alternatives.length > 1)
    .flatMap((statement) =>
      statementEdits(file, statement, { slots: slotsOf(file, statement), apart: true }),
    );
  return keepingGrammar(file, edits);
}

function slotsOf(file: GrammarFile, statement: Statement): Item[][] {
  return statement.alternatives.map((alternative) => [writtenItem(file, statement, alternative)]);
}
