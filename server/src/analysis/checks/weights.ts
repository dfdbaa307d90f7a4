import { t } from '@vscode/l10n';
import { ruleTable } from '../../grammar/rule-table';
import type { GrammarFile } from '../../notation/grammar-file';
import { printNumber } from '../../notation/write/print';
import { endlessRecursions } from '../endless';
import {
  type Check,
  figure,
  type Finding,
  firstLeftSideOf,
  leftSidesOf,
  otherPlaces,
  spell,
} from './finding';
import { definedIn } from './usage';

const NEGLIGIBLE = 1e-4;
/** NLTK refuses a sum that is this far from 1. */
const NLTK_TOLERANCE = 0.01 - 1e-12;

/** Whether the weights sum to 1 but for their rounding, as three times 0.333 does. */
function sumsToOne(weights: readonly number[], sum: number): boolean {
  const gap = Math.abs(sum - 1);
  if (gap <= NEGLIGIBLE || gap >= NLTK_TOLERANCE) return gap <= NEGLIGIBLE;
  const finest = weights.reduce(
    (most, weight) => Math.max(most, printNumber(weight).split('.')[1].length),
    0,
  );
  return gap <= (weights.length * 10 ** -finest) / 2;
}

export function checkSums(file: GrammarFile): Finding[] {
  const { grammar, notation, unread, writtenWeights } = file;
  if (!writtenWeights) return [];
  const table = ruleTable(grammar);
  // The rest of the sum may be on a line that could not be read.
  const broken = new Set(unread.map(({ lhs }) => lhs?.symbol));
  return definedIn(file)
    .filter((symbol) => !broken.has(symbol))
    .flatMap((symbol): Finding | [] => {
      const weights: number[] = [];
      let share: number | undefined;
      for (const rule of table.rulesOf(symbol)) {
        if (Number.isNaN(writtenWeights[rule])) share = table.weights![rule];
        else weights.push(writtenWeights[rule]);
      }
      const sum = weights.reduce((total, weight) => total + weight, 0);
      const isSound = notation.weights.relative ? sum > 0 : share === undefined && sumsToOne(weights, sum);
      if (isSound || weights.length === 0) return [];
      return {
        code: 'probability-sum',
        range: firstLeftSideOf(file, symbol),
        symbol,
        minor: share !== undefined && share > 0,
        message: () => sumMessage(spell(file, symbol), figure(sum), share),
        related: () =>
          otherPlaces(leftSidesOf(file, symbol), t('{0} has more rules here.', spell(file, symbol))),
      };
    });
}

function sumMessage(name: string, sum: number, share: number | undefined): string {
  if (share === undefined)
    return t('The weights of {0} sum to {1}, not 1. They are used as written.', name, sum);
  return share > 0
    ? t(
        'The weights written for {0} sum to {1}, so each of its rules with no weight gets {2}. NLTK needs that written out.',
        name,
        sum,
        figure(share),
      )
    : t(
        'The weights written for {0} sum to {1}, which leaves nothing for its rules with no weight.',
        name,
        sum,
      );
}

export const checkLostProbability: Check = (file) =>
  (file.grammar.weighted ? endlessRecursions(file.grammar) : []).map(({ symbol, lost }) => ({
    code: 'probability-lost',
    range: firstLeftSideOf(file, symbol),
    symbol,
    message: () =>
      t(
        'With probability {1} the recursion of {0} never ends, and that much is lost to its phrases. Give its recursive rules less weight.',
        spell(file, symbol),
        Number(lost.toPrecision(3)),
      ),
  }));
