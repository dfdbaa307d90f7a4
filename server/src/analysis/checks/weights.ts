import { t } from '@vscode/l10n';
import { memoize } from '../../base/memoize';
import type { SymbolId } from '../../grammar/symbols';
import type { Alternative, GrammarFile } from '../../notation/grammar-file';
import { printNumber } from '../../notation/write/print';
import { endlessRecursions } from '../endless';
import { type Check, figure, type Finding, leftSidesOf, otherPlaces, spell } from './finding';
import { isDuplicate } from './rules';

const NEGLIGIBLE = 1e-4;
/** NLTK refuses a sum that is this far from 1. */
const NLTK_TOLERANCE = 0.01 - 1e-12;

/** The rules of one left side, as first written. */
export interface Weighing {
  readonly weighted: Alternative[];
  readonly unweighted: Alternative[];
  /** Of the weights that are written. */
  sum: number;
}

export const weighingsIn = memoize((file: GrammarFile): ReadonlyMap<SymbolId, Weighing> => {
  const weighings = new Map<SymbolId, Weighing>();
  for (const { lhs, alternatives } of file.grammar.weighted ? file.statements : []) {
    const weighing = weighings.get(lhs.symbol) ?? { weighted: [], unweighted: [], sum: 0 };
    weighings.set(lhs.symbol, weighing);
    for (const alternative of alternatives) {
      if (isDuplicate(file, alternative)) continue;
      (alternative.weight ? weighing.weighted : weighing.unweighted).push(alternative);
      weighing.sum += alternative.weight?.value ?? 0;
    }
  }
  // The rest of the sum may be on a line that could not be read.
  for (const { lhs } of file.unread) if (lhs) weighings.delete(lhs.symbol);
  return weighings;
});

/** Whether the weights sum to 1 but for their rounding, as three times 0.333 does. */
function sumsToOne({ weighted, sum }: Weighing): boolean {
  const gap = Math.abs(sum - 1);
  if (gap <= NEGLIGIBLE || gap >= NLTK_TOLERANCE) return gap <= NEGLIGIBLE;
  const places = ({ weight }: Alternative): number => printNumber(weight!.value).split('.')[1].length;
  const finest = weighted.reduce((most, alternative) => Math.max(most, places(alternative)), 0);
  return gap <= (weighted.length * 10 ** -finest) / 2;
}

export const checkSums: Check = (file) =>
  [...weighingsIn(file)].flatMap(([symbol, weighing]): Finding | [] => {
    const { weighted, unweighted, sum } = weighing;
    const isSound = file.notation.weights.relative ? sum > 0 : unweighted.length === 0 && sumsToOne(weighing);
    if (isSound || weighted.length === 0) return [];
    const share = unweighted.length > 0 ? file.grammar.rules[unweighted[0].rule].weight : undefined;
    const leftSides = leftSidesOf(file).get(symbol)!;
    return {
      code: 'probability-sum',
      range: leftSides[0],
      symbol,
      minor: share !== undefined && share > 0,
      message: () => sumMessage(spell(file, symbol), figure(sum), share),
      related: () => otherPlaces(leftSides, t('{0} has more rules here.', spell(file, symbol))),
    };
  });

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
    range: leftSidesOf(file).get(symbol)![0],
    symbol,
    message: () =>
      t(
        'With probability {1} the recursion of {0} never ends, and that much is lost to its phrases. Give its recursive rules less weight.',
        spell(file, symbol),
        Number(lost.toPrecision(3)),
      ),
  }));
