import { t } from '@vscode/l10n';
import { append } from '../../base/lists';
import type { Problem } from '../../base/problem';
import { Tally } from '../../base/tally';
import type { TextRange } from '../../base/text';
import type { WeightStyle } from '../grammar-file';
import { rangeOf, type Draft, type DraftAlternative } from '../lines/draft';
import type { Outline } from '../lines/outline';
import { CLOSING_MARKS, isWhole, valueOf, weightAt, type WeightCandidate } from '../lines/weights';
import { NLTK_NOTATION } from '../write/print';

type Weighted = DraftAlternative & { weight: WeightCandidate };

interface Verdict {
  readonly weights: boolean;
  readonly sure: boolean;
}

/** Each way of marking a number is judged once for the file: all such numbers are weights, or none is. */
export function marksThatAreNoWeights(
  drafts: readonly Draft[],
  outline: Outline,
  quoted: boolean,
  guesses: Problem[],
): Set<string> {
  const byMark = new Map<string, Weighted[]>();
  for (const { alternatives } of drafts) {
    for (const alternative of alternatives) {
      if (alternative.weight) append(byMark, alternative.weight.mark, alternative as Weighted);
    }
  }
  const rejected = new Set<string>();
  const bare = byMark.get('')?.filter(({ weight }) => !isWhole(weight.number)).length ?? 0;
  for (const [mark, found] of byMark) {
    // In `S -> S , 0.5 | a 0.5` the comma is a symbol, since other weights do without it.
    if (mark !== '' && !CLOSING_MARKS[mark] && !quoted && found.length <= bare * 3) {
      rejected.add(mark);
      continue;
    }
    const { weights, sure } = quoted
      ? judgeQuoted(mark, found, drafts)
      : judgeBare(mark, found, drafts, outline);
    if (!weights) rejected.add(mark);
    if (sure) continue;
    const { weight } = found.find((each) => !isWhole(each.weight.number)) ?? found[0];
    const written = outline.text.slice(weight.start, weight.end);
    const message = weights
      ? t(
          '{0} is read as a weight, as are others like it. If it is a terminal, quote the terminals.',
          written,
        )
      : t('{0} is read as part of the right side. If it is a weight, write [{1}].', written, weight.number);
    guesses.push({ code: 'ambiguous-notation', message, range: rangeOf(weight) });
  }
  // Without its `;` or `:`, the number would be taken for a bare weight.
  if (rejected.size > 0 && !byMark.has('')) rejected.add('');
  return rejected;
}

/** Terminals are quoted, so a number is a weight, unless NLTK would take it for a nonterminal's name. */
function judgeQuoted(mark: string, found: readonly Weighted[], drafts: readonly Draft[]): Verdict {
  const everywhere = found.length >= alternativeCount(drafts) - 1 && found.length > 1;
  return {
    weights: mark !== '' || everywhere || found.some(({ weight }) => /[.,%]/.test(weight.number)),
    sure: true,
  };
}

function judgeBare(
  mark: string,
  found: readonly Weighted[],
  drafts: readonly Draft[],
  outline: Outline,
): Verdict {
  const total = alternativeCount(drafts);
  const afterSymbols = found.filter(({ tokens }) => tokens.length > 0);
  const most = afterSymbols.length > 0 && weightedCount(drafts) * 2 > total;
  const fractions = (mark === '[' ? found : afterSymbols).filter(({ weight }) => isFraction(weight.number));
  if (fractions.length > 0) {
    const probabilities = fractions.every(({ weight }) => valueOf(weight.number) <= 1);
    if (mark === '[' || most) return { weights: true, sure: true };
    return { weights: probabilities, sure: probabilities && (mark !== '' || fractions.length > 1) };
  }
  const names = drafts.flatMap(({ alternatives }) => alternatives.flatMap(({ tokens }) => tokens));
  if (mark === '[') {
    const spaced = found.some(({ weight }) => /\s/.test(outline.text.slice(weight.start, weight.end)));
    const terminals =
      spaced || afterSymbols.length === 0 || names.some(({ name }) => /^[[\]]$|\[\w+\]/.test(name));
    const glued = found.some(({ weight, tokens }) => tokens.at(-1)?.end === weight.start);
    const usual = afterSymbols.length * 2 > total;
    return { weights: usual || !terminals, sure: usual || terminals || !glued };
  }
  // Whole numbers are counts only if nearly every alternative ends in one and the grammar is about words.
  if (afterSymbols.length < Math.max(2, total - 1)) return { weights: false, sure: true };
  const wordy = names.some(({ name }) => /^\p{Ll}{3}|^\p{Lo}/u.test(name) && !outline.leftSides.has(name));
  return { weights: wordy, sure: wordy ? mark !== '' : afterSymbols.length < total };
}

/** `(0,1)` may be a pair, but a pair is rarely below one as a decimal. */
function isFraction(number: string): boolean {
  return !isWhole(number) && (!number.includes(',') || valueOf(number) <= 1);
}

function weightedCount(drafts: readonly Draft[]): number {
  return drafts.reduce(
    (sum, { alternatives }) => sum + alternatives.filter(({ weight }) => weight).length,
    0,
  );
}

function alternativeCount(drafts: readonly Draft[]): number {
  return drafts.reduce((sum, { alternatives }) => sum + alternatives.length, 0);
}

/** A number before the left side is the rule's weight, unless it numbers the rule. */
export function attachLeadingWeights(drafts: readonly Draft[], outline: Outline, guesses: Problem[]): void {
  const { text } = outline;
  const found = drafts.flatMap((draft) => {
    const { prefix } = draft.head;
    const weight = prefix && weightAt(text, prefix.start);
    return prefix && weight?.end === prefix.end ? [{ draft, weight }] : [];
  });
  if (found.length === 0) return;
  const guess = (message: string, range: TextRange): number =>
    guesses.push({ code: 'ambiguous-notation', message, range: rangeOf(range) });
  const numbers = found.map(({ weight }) => weight);
  const sure = areRuleNumbers(numbers);
  if (!outline.columns && (sure || areExampleNumbers(numbers))) {
    const message = t(
      'The numbers before the rules count up, so they are read as rule numbers, not weights.',
    );
    if (!sure || numbers[0].mark === '') guess(message, numbers[0]);
    return;
  }
  for (const { draft, weight } of found) {
    if (draft.alternatives.some((alternative) => alternative.weight)) {
      guess(t('This rule has a weight at each end. The one after the right side is used.'), weight);
    } else if (draft.alternatives.length > 1) {
      guess(
        t('This weight is given to each of the alternatives. Write one a line to weigh them apart.'),
        weight,
      );
    }
    for (const alternative of draft.alternatives) alternative.weight ??= weight;
  }
}

/** Most go up by one, which leaves room for a rule put in or taken out. */
function areRuleNumbers(numbers: readonly WeightCandidate[]): boolean {
  if (!numbers.every(({ number }) => isWhole(number))) return false;
  if (numbers.length === 1) return numbers[0].mark === '(';
  const steps = numbers.filter(({ number }, at) => at > 0 && +number === +numbers[at - 1].number + 1);
  return steps.length * 2 > numbers.length - 1;
}

/** Rules copied from a paper keep their numbers, gaps and all: (1), (4), (9). */
function areExampleNumbers(numbers: readonly WeightCandidate[]): boolean {
  return numbers.every(
    ({ mark, number }, at) => mark === '(' && isWhole(number) && +number > +(numbers[at - 1]?.number ?? 0),
  );
}

export function weightStyleOf(drafts: readonly Draft[], { text, columns }: Outline): WeightStyle {
  const marks = new Tally<string>();
  const places = new Tally<WeightStyle['place']>();
  const commas = new Tally<boolean>();
  for (const { head, alternatives } of drafts) {
    for (const { weight } of alternatives) {
      if (!weight) continue;
      const { mark, number } = weight;
      marks.add(mark && !CLOSING_MARKS[mark] && text[weight.start + 1] === ' ' ? `${mark} ` : mark);
      places.add(weight.start < head.lhs.start ? 'before' : 'after');
      if (!isWhole(number)) commas.add(number.includes(','));
    }
  }
  const open = columns ? '' : (marks.commonest() ?? NLTK_NOTATION.weights.open);
  return {
    place: columns ? 'before' : (places.commonest() ?? 'after'),
    open,
    close: CLOSING_MARKS[open] ?? '',
    decimalComma: commas.commonest() ?? false,
    relative: columns,
  };
}
