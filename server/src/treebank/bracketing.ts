import { listNodes, type Tree } from '../grammar/tree';
import type { Pair, Parameters } from './parameters';

export interface TaggedWord {
  readonly word: string;
  /** Empty for a word that has no node to itself. */
  readonly tag: string;
  /** The word's index in `listNodes` of its tree. */
  readonly node: number;
}

export interface Bracket {
  /** Without function tags and indices. */
  readonly label: string;
  /** Fenceposts among the scored words, which as a rule leave out punctuation. */
  readonly start: number;
  readonly end: number;
  /** The bracket's index in `listNodes` of its tree. */
  readonly node: number;
}

/** A tree as PARSEVAL sees it, before anything is deleted. */
interface Bracketing {
  readonly words: readonly TaggedWord[];
  /** In preorder, with fenceposts among all the words. Tags are not brackets. */
  readonly brackets: readonly Bracket[];
}

/** The label of a root that only holds the pieces of a partial parse together. No file can spell it. */
export const PARTIAL_PARSE = ' ';

export function bracketingOf(tree: Tree): Bracketing {
  const nodes = listNodes(tree);
  const isTag = (at: number): boolean =>
    at >= 0 && nodes[at + 1]?.isWord && nodes[at + 1].parent === at && nodes[at + 2]?.parent !== at;
  const words: TaggedWord[] = [];
  const brackets: Bracket[] = [];
  nodes.forEach(({ label, isWord, parent, start, end }, node) => {
    if (isWord) words.push({ word: label, tag: isTag(parent) ? nodes[parent].label : '', node });
    else if (label !== PARTIAL_PARSE && !isTag(node)) {
      brackets.push({ label: label.split(/[-=]/, 1)[0], start, end, node });
    }
  });
  return { words, brackets };
}

/** What is left to score when only the words in `kept` stay. */
export function scoredBrackets(
  { words, brackets }: Bracketing,
  kept: readonly TaggedWord[],
  { deletedLabels, equalLabels }: Parameters,
): Bracket[] {
  const keptBefore = [0];
  words.forEach((word, at) => keptBefore.push(keptBefore[at] + Number(kept[keptBefore[at]] === word)));
  const deleted = new Set(deletedLabels.flatMap((label) => equalsOf(label, equalLabels)));
  return brackets
    .map((bracket) => ({ ...bracket, start: keptBefore[bracket.start], end: keptBefore[bracket.end] }))
    .filter(({ label, start, end }) => start < end && !deleted.has(label));
}

/** The text itself, and whatever a pair makes equal to it. */
export function equalsOf(text: string, pairs: readonly Pair[]): string[] {
  return [
    text,
    ...pairs.flatMap(([first, second]) => (first === text ? second : second === text ? first : [])),
  ];
}

/**
 * The words of both trees that are scored. If their numbers differ, a mark that one tree tags as a quote
 * (deleted) and the other as, say, a possessive (kept) is kept in both, as evalb's QUOTE_LABEL asks.
 */
export function scoredWords(
  gold: readonly TaggedWord[],
  test: readonly TaggedWord[],
  { deletedLabels, quoteLabels }: Parameters,
): [TaggedWord[], TaggedWord[]] {
  const isKept = ({ tag }: TaggedWord): boolean => !deletedLabels.includes(tag);
  const isQuote = (word?: TaggedWord): boolean =>
    word !== undefined && quoteLabels.includes(word.tag) && ["'", '"', '/'].includes(word.word);
  if (gold.filter(isKept).length === test.filter(isKept).length)
    return [gold.filter(isKept), test.filter(isKept)];

  const sides = [gold, test].map((words) => words.filter((word) => isKept(word) || isQuote(word)).reverse());
  const kept: [TaggedWord[], TaggedWord[]] = [[], []];
  while (sides.some((side) => side.length > 0)) {
    const next = sides.map((side) => side.at(-1));
    const deleted = next.map((word) => word !== undefined && !isKept(word));
    const isDisputed = deleted[0] !== deleted[1] && next.every(isQuote);
    sides.forEach((side, at) => {
      if (deleted.includes(true) && !isDisputed) {
        if (deleted[at]) side.pop();
      } else if (side.length > 0) kept[at].push(side.pop()!);
    });
  }
  return kept;
}
