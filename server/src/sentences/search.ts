import { t } from '@vscode/l10n';
import { type Control, withinBudget } from '../base/control';
import type { Grammar } from '../grammar/grammar';
import { NO_SYMBOL } from '../grammar/symbols';
import { shortestPhrases } from './shortest-phrases';

export interface SearchOptions {
  readonly maxWords: number;
  /** How many sentences may be looked at. */
  readonly budget: number;
  readonly control: Control;
}

export const SEARCH_DEFAULTS = { maxWords: 10, budget: 100_000 } as const;

/** Bounds the work between sentences, which is great where each has many derivations. */
const STEPS_PER_SENTENCE = 50;
const STEPS_PER_RULE = 20;

/** Is told of a sentence and of which grammars have it. Returns true to end the search. */
type Visitor = (words: string[], owners: readonly boolean[]) => boolean;

/**
 * Visits the sentences of any of the grammars, shortest first, each once. Returns the length up to which all
 * were visited: -1 if not even the empty sentence was settled.
 */
export function visitSentences(grammars: readonly Grammar[], options: SearchOptions, visit: Visitor): number {
  const { maxWords, budget, control: outer } = options;
  const steps = grammars.reduce((sum, { rules }) => sum + STEPS_PER_RULE * rules.length, 0);
  let searched = -1;
  withinBudget(steps + STEPS_PER_SENTENCE * budget, outer, (control) => {
    const streams = grammars.map((grammar) => sentencesOf(grammar, maxWords, control));
    const heads = streams.map((stream) => stream.next().value);
    for (let seen = 0; ; seen++) {
      const [least] = heads.filter((head): head is string[] => head !== undefined).sort(compareSentences);
      searched = least ? least.length - 1 : maxWords;
      if (!least || seen === budget) return;
      if (seen % 64 === 0)
        outer.progress(seen, budget, t('Searching sentences of length {0}…', least.length));
      const owners = heads.map((head) => head !== undefined && compareSentences(head, least) === 0);
      if (visit(least, owners)) return;
      owners.forEach((owns, at) => owns && (heads[at] = streams[at].next().value));
    }
  });
  return searched;
}

/** Says that a search ended before the length asked for. */
export function budgetNotes(searched: number, maxWords: number): string[] {
  return searched < maxWords
    ? [t('The budget ran out among the sentences of length {0}.', searched + 1)]
    : [];
}

function* sentencesOf(grammar: Grammar, maxWords: number, control: Control): Generator<string[], undefined> {
  if (grammar.start !== NO_SYMBOL)
    yield* shortestPhrases(grammar, grammar.start, { maxWords, alphabetical: true, control });
  return undefined;
}

function compareSentences(a: readonly string[], b: readonly string[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const at = a.findIndex((word, index) => word !== b[index]);
  if (at < 0) return 0;
  return a[at] < b[at] ? -1 : 1;
}
