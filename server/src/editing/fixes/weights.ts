import { t } from '@vscode/l10n';
import { type Finding, spell } from '../../analysis/checks/finding';
import { isDuplicate } from '../../analysis/checks/rules';
import { checkSums } from '../../analysis/checks/weights';
import type { TextEdit } from '../../base/text';
import type { SymbolId } from '../../grammar/symbols';
import type { Alternative, GrammarFile } from '../../notation/grammar-file';
import { statementsOf } from '../../transform/regroup';
import { changeAlternatives } from './alternatives';
import type { Fixer } from './offer';

type NewWeights = [Alternative, number][];

const DIGITS = 12;

/** The rules of one left side, as first written. */
interface Weighing {
  readonly weighted: Alternative[];
  readonly unweighted: Alternative[];
  /** Of the weights that are written. */
  readonly sum: number;
}

function weighingOf(file: GrammarFile, symbol: SymbolId): Weighing {
  const written = statementsOf(file, symbol).flatMap(({ alternatives }) => alternatives);
  const all = written.filter((each) => !isDuplicate(file, each));
  const weighted = all.filter(({ weight }) => weight);
  const sum = weighted.reduce((total, { weight }) => total + weight!.value, 0);
  return { weighted, unweighted: all.filter(({ weight }) => !weight), sum };
}

/** Keeps the proportions. A rule with no weight counts as an average one; weights that are all 0 become equal. */
function normalised({ weighted, unweighted, sum }: Weighing): NewWeights {
  const all = weighted.concat(unweighted);
  const mean = sum / weighted.length;
  return all.map((each) => [each, (sum > 0 ? (each.weight?.value ?? mean) / mean : 1) / all.length]);
}

function sharedOut({ unweighted, sum }: Weighing): NewWeights {
  return unweighted.map((each) => [each, (1 - sum) / unweighted.length]);
}

/** A minor finding is of a symbol that has some weight left for the rules without one. */
function weightEdits(file: GrammarFile, findings: readonly Finding[]): TextEdit[] {
  const weights = findings.flatMap(({ minor, symbol }) =>
    (minor ? sharedOut : normalised)(weighingOf(file, symbol!)),
  );
  const rounded = new Map(weights.map(([each, weight]) => [each, Number(weight.toPrecision(DIGITS))]));
  return changeAlternatives(file, (each) =>
    rounded.get(each) === each.weight?.value ? undefined : rounded.get(each),
  );
}

export const fixSum: Fixer = (file, finding) => {
  const name = spell(file, finding.symbol!);
  const title = finding.minor
    ? t('Share out the rest among the rules of {0} that have no weight', name)
    : t('Normalise the weights of {0}', name);
  const own = { title, edits: () => weightEdits(file, [finding]) };
  const all = checkSums(file);
  if (all.length === 1) return [own];
  return [
    own,
    { title: t('Make the weights of every symbol sum to 1'), edits: () => weightEdits(file, all) },
  ];
};
