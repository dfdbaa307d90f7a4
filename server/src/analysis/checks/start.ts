import { t } from '@vscode/l10n';
import { memoize } from '../../base/memoize';
import { isWordList } from '../../grammar/parts-of-speech';
import { ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { reachableFrom } from '../symbol-sets';
import { type Check, firstLeftSideOf, spell } from './finding';
import { assumedGrammar, definedIn, unreachableIn } from './usage';

const USUAL_START = /^(?:S|ROOT|TOP|[Ss]entence|START|[Ss]tart|句子)$/;
/** Each costs a pass over the grammar. */
const MOST_CANDIDATES = 10;

/**
 * The symbol that was probably meant, where the start is merely the first left side: an unreachable one that
 * leads to more of the grammar. Unless its name tells, it must lead to at least twice as much.
 */
export const intendedStart = memoize((file: GrammarFile): SymbolId | undefined => {
  const grammar = assumedGrammar(file);
  const { symbols, start } = grammar;
  const { all, orphans } = unreachableIn(file);
  const isUsual = (symbol: SymbolId): boolean => USUAL_START.test(symbols.name(symbol));
  if (all.length === 0 || file.startDeclaration || isUsual(start)) return undefined;
  const leftSides = definedIn(file);
  const reach = (root: SymbolId): number => {
    const reached = reachableFrom(grammar, [root]);
    return leftSides.filter((symbol) => reached[symbol]).length;
  };
  const present = leftSides.length - all.length;
  const usual = all.filter(isUsual).map((symbol) => ({ symbol, size: reach(symbol), least: present + 1 }));
  const others = [...orphans].slice(-MOST_CANDIDATES).map((symbol) => ({
    symbol,
    size: reach(symbol),
    least: isWordList(grammar, start) ? 2 : Math.max(2 * present, 3),
  }));
  return [usual, others]
    .flatMap((candidates) => candidates.sort((a, b) => b.size - a.size))
    .find(({ size, least }) => size >= least)?.symbol;
});

export const checkStart: Check = (file) => {
  const meant = intendedStart(file);
  const { start } = file.grammar;
  if (meant === undefined || !ruleTable(file.grammar).hasRules(start)) return [];
  const range = firstLeftSideOf(file, start);
  const name = spell(file, meant);
  const message = (): string =>
    t(
      'The first rule makes {0} the start symbol, so {1} is unreachable. Add %start {1}.',
      spell(file, start),
      name,
    );
  const related = [{ range: firstLeftSideOf(file, meant), message: t('{0} is defined here.', name) }];
  return [{ code: 'wrong-start', range, symbol: meant, message, related: () => related }];
};
