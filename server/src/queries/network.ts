import { t } from '@vscode/l10n';
import { Refusal } from '../base/control';
import { networkOf } from '../explain/networks/network';
import { type NetworkPart, networkPart } from '../explain/networks/parts';
import { NO_SYMBOL } from '../grammar/symbols';
import { occurrenceAt } from '../notation/occurrences';
import type { QueryContext } from './query';

/** The nonterminal under the cursor, or else the left side of the rule that the cursor is in. */
export function nonterminalAt({ offset }: { offset: number }, { file }: QueryContext): string | null {
  const { symbols } = file.grammar;
  const under = occurrenceAt(file, offset)?.symbol;
  if (under !== undefined && !symbols.isTerminal(under)) return symbols.name(under);
  const [statement] = file.find.touching({ start: offset, end: offset });
  return statement ? symbols.name(statement.lhs.symbol) : null;
}

/** The start symbol's, if no nonterminal has the name: it may just have been renamed. */
export function network(
  { name, part }: { name?: string; part: number },
  { file: { grammar } }: QueryContext,
): NetworkPart {
  const symbol = grammar.symbols.findNonterminal(name ?? '') ?? grammar.start;
  if (symbol === NO_SYMBOL) throw new Refusal(t('The grammar has no rules yet.'));
  return networkPart(grammar, networkOf(grammar, symbol), part);
}
