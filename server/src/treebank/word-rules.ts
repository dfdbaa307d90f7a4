import type { Control } from '../base/control';
import { Counts, CountTable } from '../base/counts';
import { ANNOTATION, HELPER } from '../grammar/treebank-labels';
import { wordClasses } from '../grammar/word-classes';
import type { Annotated } from './annotate';
import { type RuleCounts, terminal } from './rule-counts';

/** A word seen no more often than this is listed once for its tag, not under each of the tag's parents. */
const RARE = 20;
const FEWEST_FOR_CLASS = 3;
const LEAST_UNSEEN_SHARE = 0.03;
/** Each is how many cases' worth an estimate takes from a more general one. */
const SMOOTHING = { word: 0.5, otherCase: 1, wordClass: 4, parent: 20 };

/** A word of the treebank, with the tags that it has there. */
interface Entry {
  readonly tags: Counts;
  readonly classes: readonly string[];
}

/**
 * P(word | tag) ∝ count(word) × P(tag | word), where P(tag | word) is smoothed with the word in other letter
 * cases and with its class. Classes learn their tags from the rarest words, which unseen ones resemble most.
 */
export function addWordRules(rules: RuleCounts, nodes: readonly Annotated[], control: Control): void {
  const tokens = nodes.filter(({ word }) => word !== undefined);
  const entries = new Map<string, Entry>();
  for (const token of tokens) {
    control.check();
    const word = wordOf(token);
    if (!entries.has(word))
      entries.set(word, { tags: new Counts(), classes: wordClasses(word, token.opensSentence ? 0 : 1) });
    entries.get(word)!.tags.add(token.names[1]);
  }

  const timesSeen = (word: string): number => entries.get(word)?.tags.total ?? 0;
  const rightSide = (tag: string, word: string): string =>
    timesSeen(word) > RARE ? terminal(word) : rareWordsOf(tag);
  const underAnyParent = new CountTable();
  for (const [tag, words] of wordsByTag(entries, control)) {
    for (const [word, count] of words) {
      underAnyParent.row(tag).add(rightSide(tag, word), count);
      if (timesSeen(word) <= RARE) rules.row(rareWordsOf(tag)).add(terminal(word), count);
    }
  }

  const underParent = new CountTable();
  for (const token of tokens) {
    // A word seen once also stands for one that is not seen yet.
    underParent
      .row(token.names[0])
      .add(rightSide(token.names[1], wordOf(token)), timesSeen(wordOf(token)) === 1 ? 2 : 1);
  }
  for (const [name, tag] of new Map(tokens.map(({ names }) => [names[0], names[1]]))) {
    control.check();
    const seen = underParent.row(name);
    rules.row(name).addAll(seen.smoothed(underAnyParent.row(tag), SMOOTHING.parent), seen.total);
  }
}

/** NLTK cannot quote a word that has both kinds of quotation mark, so that one is left to its class. */
function wordOf({ word }: Annotated): string {
  return word!.includes('"') && word!.includes("'") ? wordClasses(word!, 1).at(-1)! : word!;
}

function rareWordsOf(tag: string): string {
  return `${tag.replace(/\^$/, '')}${HELPER}${ANNOTATION}rare`;
}

/** Smoothed counts of words and classes. */
function wordsByTag(entries: ReadonlyMap<string, Entry>, control: Control): CountTable {
  const classes = tagsByClass(entries);
  const inAnyCase = new CountTable();
  for (const [word, { tags }] of entries) inAnyCase.row(word.toLowerCase()).addAll(tags);

  const table = new CountTable();
  const unseen = new Counts();
  for (const [word, entry] of entries) {
    control.check();
    const { tags } = entry;
    const wordClass = entry.classes.find((name) => classes.has(name))!;
    if (tags.total === 1) unseen.add(wordClass);
    const inOtherCases = new Counts();
    for (const [tag, count] of inAnyCase.row(word.toLowerCase())) {
      if (count > tags.of(tag)) inOtherCases.add(tag, count - tags.of(tag));
    }
    const prior = inOtherCases.smoothed(classes.get(wordClass), SMOOTHING.otherCase);
    for (const [tag, share] of tags.smoothed(prior, SMOOTHING.word)) {
      if (tags.has(tag) || share >= LEAST_UNSEEN_SHARE) table.row(tag).add(word, share * tags.total);
    }
  }
  for (const [name, shares] of classes) {
    const highest = [...shares.values()].reduce((a, b) => Math.max(a, b));
    for (const [tag, share] of shares) {
      if (share >= (highest * LEAST_UNSEEN_SHARE) / 2)
        table.row(tag).add(name, share * (unseen.of(name) + 0.5));
    }
  }
  return table;
}

/** P(tag | class) for the classes with enough words, and always for the most general. Each leans on the next. */
function tagsByClass(entries: ReadonlyMap<string, Entry>): Map<string, Counts> {
  // A tag that is split off for one word, such as IN^^of, is no tag for unseen words.
  const isOpen = (tag: string): boolean => tag.endsWith(ANNOTATION);
  const open = [...entries.values()].filter(({ tags }) => [...tags.keys()].every(isOpen));
  const candidates = open.length > 0 ? open : [...entries.values()];
  const fewest = candidates.reduce((least, { tags }) => Math.min(least, tags.total), Infinity);
  const rarest = candidates.filter(({ tags }) => tags.total === fewest);

  const seen = new CountTable();
  for (const { tags, classes } of rarest) for (const name of classes) seen.row(name).addAll(tags);
  const shares = new Map<string, Counts>();
  for (const { classes } of rarest) {
    let prior: Counts | undefined;
    for (const name of classes.toReversed()) {
      if (prior && seen.row(name).total < FEWEST_FOR_CLASS) break;
      prior = shares.get(name) ?? seen.row(name).smoothed(prior, SMOOTHING.wordClass);
      shares.set(name, prior);
    }
  }
  return shares;
}
