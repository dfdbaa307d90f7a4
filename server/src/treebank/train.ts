import { t } from '@vscode/l10n';
import { type Control, Refusal, UNWATCHED } from '../base/control';
import { Counts } from '../base/counts';
import { seededRandom } from '../base/random';
import { requirePlain } from '../grammar/formalism';
import type { Grammar } from '../grammar/grammar';
import { expectedRuleCounts, sentenceLogProb } from '../parsing/forest/inside-outside';
import { parserFor } from '../parsing/parser';
import { unknownWordsMessage } from '../parsing/run-tests';
import { roundWeight } from './rule-counts';

export const TRAINING_DEFAULTS = { rounds: 50, restarts: 0, seed: 1 } as const;

/** A run ends when a round gains less than this share of the log likelihood. */
const CONVERGED = 1e-9;
/** Weights on their way to 0 would otherwise be written with hundreds of digits. */
const NEGLIGIBLE = 1e-15;

export interface TrainingOptions {
  /** The most rounds in a run. */
  readonly rounds?: number;
  /** Further runs, each from random weights. */
  readonly restarts?: number;
  readonly seed?: number;
  readonly exact?: boolean;
  readonly control?: Control;
  readonly onRound?: (round: Round) => void;
}

export interface Round {
  /** Run 0 starts from the grammar's own weights, scaled to sum to 1 for each left side. */
  readonly run: number;
  /** Round 0 is the starting weights. */
  readonly round: number;
  /** The natural logarithm of the probability of all the sentences that parse. */
  readonly logLikelihood: number;
}

interface Training {
  /** The same symbols and rules in the same order, with the weights of the best run. */
  readonly grammar: Grammar;
  readonly best: Round;
  /** The sentences left out, by index. */
  readonly unparsed: readonly { readonly sentence: number; readonly reason: string }[];
}

type Weights = readonly number[];

interface Expectation {
  readonly logLikelihood: number;
  readonly uses: Weights;
  /** Why a sentence has no probability. */
  readonly failures: ReadonlyMap<string, string>;
}

/**
 * Inside-outside (Baker 1979; Lari and Young 1990). Each round gives a rule its share of the expected uses of
 * its left side, which never lowers the likelihood. Throws Refusal if no sentence parses.
 */
export function train(
  grammar: Grammar,
  sentences: readonly string[],
  options: TrainingOptions = {},
): Training {
  requirePlain(grammar);
  const { rounds = TRAINING_DEFAULTS.rounds, restarts = TRAINING_DEFAULTS.restarts } = options;
  const written = grammar.rules.map(({ weight }) => weight);
  const own = shares(grammar, written, written);
  const all = new Counts();
  for (const sentence of sentences) all.add(sentence);

  const first = expect(reweighted(grammar, own), all, options);
  const corpus = all.filter((sentence) => !first.failures.has(sentence));
  const unparsed = sentences.flatMap((text, sentence) => {
    const reason = first.failures.get(text);
    return reason === undefined ? [] : { sentence, reason };
  });
  if (sentences.length === 0) throw new Refusal(t('There is no sentence to learn from.'));
  if (corpus.size === 0) {
    throw new Refusal(
      t('The grammar parses none of the sentences. About the first: {0}', unparsed[0].reason),
    );
  }

  const random = seededRandom(options.seed ?? TRAINING_DEFAULTS.seed);
  const climb = (
    run: number,
    weights: Weights,
    expectation: Expectation,
  ): { weights: Weights; best: Round } => {
    for (let round = 0, before = -Infinity; ; round++) {
      const { logLikelihood, uses } = expectation;
      const best = { run, round, logLikelihood };
      options.onRound?.(best);
      if (round >= rounds || !gains(before, logLikelihood)) return { weights, best };
      before = logLikelihood;
      // A left side that no sentence uses keeps the grammar's own weights.
      weights = shares(grammar, uses, own);
      const message = t('Round {0}, from a log likelihood of {1}', round + 1, logLikelihood.toFixed(4));
      expectation = expect(reweighted(grammar, weights), corpus, options, message);
    }
  };

  let winner = climb(0, own, first);
  for (let run = 1; run <= restarts; run++) {
    // A zero stays zero, so that every run explains the same sentences and their likelihoods compare.
    const draws = own.map((weight) => (weight > 0 ? -Math.log(random()) : 0));
    const start = shares(grammar, draws, own);
    const result = climb(run, start, expect(reweighted(grammar, start), corpus, options));
    if (gains(winner.best.logLikelihood, result.best.logLikelihood)) winner = result;
  }
  const weights = winner.weights.map((weight, at) =>
    weight < Math.min(NEGLIGIBLE, own[at]) ? 0 : roundWeight(weight),
  );
  return { grammar: reweighted(grammar, weights), best: winner.best, unparsed };
}

function gains(before: number, after: number): boolean {
  return after - before > CONVERGED * Math.max(Math.abs(after), 1);
}

/** Parses afresh in every round, since the forests of a whole corpus would not fit in memory. */
function expect(grammar: Grammar, corpus: Counts, options: TrainingOptions, message?: string): Expectation {
  const { exact, control = UNWATCHED } = options;
  const uses = grammar.rules.map(() => 0);
  const failures = new Map<string, string>();
  let logLikelihood = 0;
  let done = 0;
  for (const [sentence, times] of corpus) {
    control.check();
    control.progress(done++, corpus.size, message);
    try {
      const { forest, accepted, unknownWords } = parserFor(grammar).parse(sentence, { exact, control });
      const logProb = sentenceLogProb(forest, control);
      if (!Number.isFinite(logProb)) throw new Refusal(whyUnusable(accepted, unknownWords));
      for (const [rule, count] of expectedRuleCounts(forest, control)) uses[rule] += times * count;
      logLikelihood += times * logProb;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      failures.set(sentence, error.message);
    }
  }
  return { logLikelihood, uses, failures };
}

function whyUnusable(accepted: boolean, unknownWords: readonly string[]): string {
  if (accepted) return t('Every tree of the sentence has a rule of weight 0.');
  return unknownWords.length > 0 ? unknownWordsMessage(unknownWords) : t('The sentence has no parse.');
}

/** Each rule's share of the amounts of its left side, or `otherwise` where those are all 0. */
function shares({ symbols, rules }: Grammar, amounts: Weights, otherwise: Weights): Weights {
  const totals = new Float64Array(symbols.size);
  rules.forEach(({ lhs }, at) => (totals[lhs] += amounts[at]));
  return rules.map(({ lhs }, at) => (totals[lhs] > 0 ? amounts[at] / totals[lhs] : otherwise[at]));
}

function reweighted(grammar: Grammar, weights: Weights): Grammar {
  return {
    ...grammar,
    weighted: true,
    rules: grammar.rules.map((rule, at) => ({ ...rule, weight: weights[at] })),
  };
}
