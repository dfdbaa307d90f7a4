/**
 * The cost of each unit of a trait. A repair that costs 1 more is about e times less likely to be the one meant.
 * They were fitted to deletions from the benchmark's tuning grammars, never from those that it holds out.
 */
const COSTS = {
  // Of any rule.
  quickModel: 0.6,
  empty: 2.1,
  definesSymbol: -2.4,
  ignoresToken: 5.1,
  // Of a word under a category.
  secondClass: 2.8,
  leavesUnusedClass: 2,
  wrongClass: 4.1,
  rightClass: -1.2,
  underItsOwnName: -4.2,
  underAnotherWord: 4.1,
  // Of a phrase, by the textbook.
  usual: -4.2,
  possible: -1.2,
  odd: 1.6,
  headless: 3,
  coordination: -2.8,
  unlikeConjuncts: 3.1,
  phraseUnderWordClass: 1.7,
  // Of a phrase, by the grammar's own rules.
  kinds: 0.3,
  knownOutline: -0.9,
  variesSibling: -1.1,
  repeatsSibling: -1.6,
  hasParallel: -1.9,
  bypassesParent: 0.5,
  bypassesItself: 0.4,
  namedAfterChild: -2.2,
  initialOfChild: -0.6,
  usesUnusedSymbol: -2.1,
  wordsInPhrase: 0.7,
  wordWithClass: 1.5,
  onlyWords: 1,
  idleLeftSide: -2.1,
  spellsOutPhrase: 0.4,
  leftRecursive: -0.4,
  fellowOperator: -2.4,
  catchAll: 0.6,
  // Found by parsing with it.
  revivedSymbols: -2.4,
  trees: 0.2,
  mendedTests: -4.1,
  brokenTests: 3,
  treesOfTests: 1.2,
};

export type Traits = Partial<Record<keyof typeof COSTS, number | boolean>>;

export function costOf(traits: Traits): number {
  let cost = 0;
  for (const [trait, amount] of Object.entries(traits)) cost += COSTS[trait as keyof Traits] * Number(amount);
  return cost;
}
