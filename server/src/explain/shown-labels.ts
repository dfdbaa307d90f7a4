import type { Grammar } from '../grammar/grammar';
import { treebankLabelOf } from '../grammar/treebank-labels';
import type { ShownLabel } from '../parsing/forest/k-best';

/** What a tree shows for the name of a nonterminal. Undefined for a helper, whose children stand in its place. */
export function shownLabels({ induced }: Grammar): ShownLabel {
  return induced ? treebankLabelOf : (name) => name;
}
