import type { Grammar } from '../grammar/grammar';
import { NO_SYMBOL } from '../grammar/symbols';
import { treebankLabelOf } from '../grammar/treebank-labels';
import type { ShownLabel } from '../parsing/forest/k-best';

/** What a tree shows for the name of a nonterminal. Undefined for a helper, whose children stand in its place. */
export function shownLabels({ induced, symbols }: Grammar): ShownLabel {
  if (induced) return treebankLabelOf;
  if (!symbols.hasHelpers) return (name) => name;
  return (name) => (symbols.isHelper(symbols.findNonterminal(name) ?? NO_SYMBOL) ? undefined : name);
}
