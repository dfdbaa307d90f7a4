import { t } from '@vscode/l10n';
import { memoize } from '../../base/memoize';
import { ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { productiveSymbols } from '../symbol-sets';
import {
  type Check,
  type Finding,
  firstLeftSideOf,
  leftSidesOf,
  otherPlaces,
  type Related,
  spell,
  usesOf,
} from './finding';
import { intendedStart } from './start';
import { suspectsIn } from './typos';
import { assumedGrammar, childrenOf, groupsAmong, undefinedIn, unreachableIn } from './usage';

const suspectUses = memoize((file: GrammarFile) => usesOf(file, [...suspectsIn(file).keys()]));

/** For each unreachable symbol that has a near name with no rule, that name: the two are probably one symbol. */
export const twinsIn = memoize((file: GrammarFile): ReadonlyMap<SymbolId, SymbolId> => {
  const { orphans } = unreachableIn(file);
  const pairs = [...suspectsIn(file)].filter(([, near]) => orphans.has(near[0]));
  return new Map(pairs.map(([suspect, near]) => [near[0], suspect]));
});

export const checkUndefined: Check = (file) => suspectFindings(file, 'undefined');
export const checkTypos: Check = (file) => suspectFindings(file, 'likely-typo');

function suspectFindings(file: GrammarFile, code: 'undefined' | 'likely-typo'): Finding[] {
  return [...suspectsIn(file)].flatMap(([symbol, near]): Finding | [] => {
    const uses = suspectUses(file).get(symbol)!;
    const isWord = file.grammar.symbols.isTerminal(symbol);
    if (uses.length === 0 || isWord !== (code === 'likely-typo')) return [];
    return {
      code,
      range: uses[0],
      symbol,
      message: () => (isWord ? typoMessage : undefinedMessage)(file, symbol, near[0]),
      related: () => [
        ...near.map((meant) => definitionOf(file, meant)),
        ...otherPlaces(uses, t('{0} is also used here.', spell(file, symbol))),
      ],
    };
  });
}

function definitionOf(file: GrammarFile, symbol: SymbolId): Related {
  return {
    range: firstLeftSideOf(file, symbol),
    message: t('{0} is defined here.', spell(file, symbol)),
  };
}

function undefinedMessage(file: GrammarFile, symbol: SymbolId, near: SymbolId | undefined): string {
  const name = spell(file, symbol);
  if (near !== undefined) {
    return twinsIn(file).has(near)
      ? t(
          '{0} has no rule, and {1} is unreachable. The two are probably one symbol.',
          name,
          spell(file, near),
        )
      : t('{0} has no rule. Did you mean {1}?', name, spell(file, near));
  }
  if (symbol === file.grammar.start) {
    return t('The start symbol {0} has no rule. Add one, or name another start symbol.', name);
  }
  return file.notation.quoted
    ? t('{0} has no rule yet. Add one, or put it in quotes if it is a word.', name)
    : t('{0} has no rule yet. Add one.', name);
}

function typoMessage(file: GrammarFile, symbol: SymbolId, near: SymbolId | undefined): string {
  const name = spell(file, symbol);
  if (near === undefined) {
    return t('{0} has no rule yet, so it is read as a word. If it is a nonterminal, add its rule.', name);
  }
  return twinsIn(file).has(near)
    ? t(
        '{0} has no rule, so it is read as a word, and {1} is unreachable. The two are probably one symbol.',
        name,
        spell(file, near),
      )
    : t('{0} has no rule, so it is read as a word. Did you mean {1}?', name, spell(file, near));
}

export const checkUnreachable: Check = (file) => {
  const { all, orphans } = unreachableIn(file);
  const { start } = file.grammar;
  const meant = intendedStart(file);
  const hasNoStart = undefinedIn(file).includes(start);
  return all.map((symbol) => {
    const twin = twinsIn(file).get(symbol);
    const message = (): string => {
      const name = spell(file, symbol);
      if (twin !== undefined) {
        const other = spell(file, twin);
        return t('{0} is unreachable, and {1} has no rule. The two are probably one symbol.', name, other);
      }
      return orphans.has(symbol)
        ? t(
            '{0} is unreachable from the start symbol {1}. Use it in a rule, or remove its rules.',
            name,
            spell(file, start),
          )
        : t('{0} is unreachable, since only unreachable symbols use it.', name);
    };
    const related = (): Related[] => [
      ...(twin === undefined ? [] : suspectUses(file).get(twin)!.slice(0, 1)).map((range) => ({
        range,
        message: t('{0} is used here.', spell(file, range.symbol)),
      })),
      ...otherPlaces(leftSidesOf(file, symbol), t('{0} has more rules here.', spell(file, symbol))),
    ];
    const minor = hasNoStart || (symbol !== meant && !orphans.has(symbol));
    return { code: 'unreachable', range: firstLeftSideOf(file, symbol), symbol, minor, message, related };
  });
};

/**
 * For each symbol that derives no words, the cause: a symbol with no rule, or one of a group whose rules all lead
 * back into it. The rest follows from those.
 */
export const unproductiveCausesIn = memoize((file: GrammarFile): ReadonlyMap<SymbolId, SymbolId> => {
  const grammar = assumedGrammar(file);
  const productive = productiveSymbols(grammar);
  const stuck = ruleTable(file.grammar).definedOutside(productive).concat(undefinedIn(file));
  const causes: SymbolId[] = [];
  const pairs = groupsAmong(stuck, (symbol) => childrenOf(grammar, symbol)).flatMap(
    ({ members, leadsTo }) => {
      const cause =
        leadsTo.length > 0
          ? causes[leadsTo[0]]
          : (members.find((symbol) => !grammar.symbols.isHelper(symbol)) ?? members[0]);
      causes.push(cause);
      return members.map((symbol): [SymbolId, SymbolId] => [symbol, cause]);
    },
  );
  return new Map(pairs);
});

export const checkUnproductive: Check = (file) =>
  [...unproductiveCausesIn(file)]
    .filter(([symbol]) => ruleTable(file.grammar).hasRules(symbol))
    .map(([symbol, cause]) => unproductive(file, symbol, cause));

function unproductive(file: GrammarFile, symbol: SymbolId, cause: SymbolId): Finding {
  const isDefined = ruleTable(file.grammar).hasRules(cause);
  const message = (): string => {
    const [name, culprit] = [spell(file, symbol), spell(file, cause)];
    if (symbol === cause) {
      return t(
        '{0} derives no string of words, since each of its rules leads back to it. Add an alternative that ends the recursion.',
        name,
      );
    }
    return isDefined
      ? t('{0} derives no string of words. It depends on {1}, whose recursion never ends.', name, culprit)
      : t('{0} derives no string of words. It depends on {1}, which has no rule.', name, culprit);
  };
  return {
    code: 'unproductive',
    range: firstLeftSideOf(file, symbol),
    symbol,
    minor: symbol !== cause && symbol !== file.grammar.start,
    message,
    related: () => (isDefined && symbol !== cause ? [definitionOf(file, cause)] : []),
  };
}
