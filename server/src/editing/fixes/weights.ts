import { t } from '@vscode/l10n';
import { spell } from '../../analysis/checks/finding';
import { isDuplicate } from '../../analysis/checks/rules';
import { checkSums } from '../../analysis/checks/weights';
import type { TextEdit } from '../../base/text';
import { ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import type { Alternative, GrammarFile } from '../../notation/grammar-file';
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
  const all = file.find
    .writing(ruleTable(file.grammar).rulesOf(symbol))
    .flatMap(({ alternatives }) => alternatives.filter((each) => !isDuplicate(file, each)));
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

function weightEdits(file: GrammarFile, weights: NewWeights): TextEdit[] {
  const rounded = new Map(weights.map(([each, weight]) => [each, Number(weight.toPrecision(DIGITS))]));
  return changeAlternatives(file, (each) =>
    rounded.get(each) === each.weight?.value ? undefined : rounded.get(each),
  );
}

export const fixSum: Fixer = (file, { symbol, minor: hasRest }) => {
  const weighing = weighingOf(file, symbol!);
  const name = spell(file, symbol!);
  const own = hasRest
    ? {
        title: t('Share out the rest among the rules of {0} that have no weight', name),
        edits: () => weightEdits(file, sharedOut(weighing)),
      }
    : {
        title: t('Normalise the weights of {0}', name),
        edits: () => weightEdits(file, normalised(weighing)),
      };
  const findings = checkSums(file);
  if (findings.length === 1) return [own];
  const mended = (): NewWeights =>
    findings.flatMap((each) => (each.minor ? sharedOut : normalised)(weighingOf(file, each.symbol!)));
  return [
    own,
    { title: t('Make the weights of every symbol sum to 1'), edits: () => weightEdits(file, mended()) },
  ];
};
