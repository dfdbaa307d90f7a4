import type { Grammar } from './grammar';
import { type Tree, withoutNodes } from './tree';
import { restoreTreebankLabels } from './treebank-labels';

/** A tree of the rules as the author sees it: without helpers, and in the treebank's labels if it is induced. */
export function shownTree({ symbols, induced }: Grammar, tree: Tree): Tree {
  if (induced) return restoreTreebankLabels(tree);
  if (!symbols.hasHelpers) return tree;
  return withoutNodes(tree, ({ label }) => symbols.isHelper(symbols.findNonterminal(label) ?? -1));
}
