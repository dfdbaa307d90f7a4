import { memoize } from '../../base/memoize';
import { type Grammar, rulesByLeftSide, rulesByRightSide } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { foldName, nearNameFinder, slipsBetween } from '../near-names';
import { leftSidesOf } from './finding';
import { undefinedIn, unreachableIn } from './usage';

/** Comparing every name with every other would be quadratic, so the search ends after this many pairs. */
const MOST_COMPARISONS = 1_000_000;
const MOST_SUGGESTIONS = 3;

const CATEGORY =
  /^(?:[NVPA]P|Ad[jv]P?|AD[JV]P?|[NV]|Det|DET|Aux|AUX|Conj|Noun|Nominal|Verb|Pron|Pronoun|Prep|Preposition|Determiner|Adjective|Adverb|Proper-?Noun)$/;

/** For each symbol that seems to lack its rule, the nonterminals that may be meant, the likeliest first. */
type Suspects = ReadonlyMap<SymbolId, readonly SymbolId[]>;

/** The undefined nonterminals and, in a bare file, the words that look like slips for nonterminals. */
export const suspectsIn = memoize((file: GrammarFile): Suspects => {
  const { orphans } = unreachableIn(file);
  const ranked = (near: SymbolId[]): SymbolId[] =>
    near.sort((a, b) => Number(orphans.has(b)) - Number(orphans.has(a))).slice(0, MOST_SUGGESTIONS);
  const lacking = undefinedIn(file);
  const words = file.notation.quoted ? [] : wordsOutsideLists(file.grammar);
  const suspects = new Map<SymbolId, SymbolId[]>();
  if (lacking.length + words.length === 0) return suspects;
  const nearTo = nearNonterminals(file);
  for (const symbol of lacking) suspects.set(symbol, ranked(nearTo(symbol)));

  const { symbols } = file.grammar;
  const spellsOutWords = words.length > 0 && hasLexicon(file.grammar, words);
  for (const word of words) {
    const meant = nearTo(word).filter((near) => {
      return isSlip(file.grammar, word, near, { orphan: orphans.has(near), spellsOutWords });
    });
    const isCategory = spellsOutWords && CATEGORY.test(symbols.name(word));
    if (meant.length > 0 || isCategory) suspects.set(word, ranked(meant));
  }
  return suspects;
});

function nearNonterminals(file: GrammarFile): (symbol: SymbolId) => SymbolId[] {
  const { symbols } = file.grammar;
  const names = Array.from(leftSidesOf(file).keys(), (symbol) => symbols.name(symbol));
  const find = nearNameFinder(names);
  let compared = 0;
  return (symbol) => {
    compared += names.length;
    if (compared > MOST_COMPARISONS) return [];
    return find(symbols.name(symbol)).map((name) => symbols.findNonterminal(name)!);
  };
}

const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);

/** How many alternatives each left side has, if none of them holds a nonterminal; otherwise 0. */
const listLengths = memoize((grammar: Grammar): number[] => {
  const isLexical = (rule: number): boolean =>
    grammar.rules[rule].rhs.every((symbol) => grammar.symbols.isTerminal(symbol));
  return rulesByLeftSide(grammar).map((own) => (own.every(isLexical) ? own.length : 0));
});

/** The terminals that stand where a nonterminal might, and in no word list such as `Name -> Houston | NWA`. */
function wordsOutsideLists(grammar: Grammar): SymbolId[] {
  const uses = rulesByRightSide(grammar);
  const lengths = listLengths(grammar);
  const isListed = (at: number): boolean =>
    grammar.rules[at].rhs.length === 1 && lengths[grammar.rules[at].lhs] > 1;
  return [...uses.keys()].filter(
    (symbol) => grammar.symbols.isTerminal(symbol) && !uses[symbol].some(isListed),
  );
}

/** False for a grammar whose terminals are tags, as in `NP -> DT NN`, where a category with no rule is no slip. */
function hasLexicon(grammar: Grammar, words: readonly SymbolId[]): boolean {
  const { symbols, rules } = grammar;
  const isTag = (name: string): boolean => CATEGORY.test(name) || /^\p{Lu}{2,}\$?$/u.test(name);
  const isWord = (symbol: SymbolId): boolean =>
    symbols.isTerminal(symbol) && /\p{L}/u.test(symbols.name(symbol)) && !isTag(symbols.name(symbol));
  const classes = new Set(
    rules.filter(({ rhs }) => rhs.length === 1 && isWord(rhs[0])).map(({ lhs }) => lhs),
  );
  return classes.size > 0 && words.filter((word) => isTag(symbols.name(word))).length <= classes.size;
}

/** Whether a word of a bare file is a slip for a nonterminal with a near name. Short names need more evidence. */
function isSlip(
  grammar: Grammar,
  word: SymbolId,
  near: SymbolId,
  { orphan, spellsOutWords }: { orphan: boolean; spellsOutWords: boolean },
): boolean {
  const [written, meant] = [grammar.symbols.name(word), grammar.symbols.name(near)];
  const [foldedWritten, foldedMeant] = [foldName(written), foldName(meant)];
  const uses = rulesByRightSide(grammar)[word].map((at) => grammar.rules[at]);
  const standsAlone = uses.some(({ rhs }) => rhs.length === 1);
  // As in `Det -> det`, the nonterminal is named after its word.
  if (uses.some(({ lhs, rhs }) => lhs === near && rhs.length === 1)) return false;
  if (written.length < 2 || !/\p{L}/u.test(written)) return false;
  if (foldedWritten === foldedMeant) {
    // A keyword may stand in or beside its namesake: `If -> if Test`, `Declaration -> var Var`.
    if (uses.some(({ lhs, rhs }) => lhs === near || rhs.includes(near))) return false;
    return orphan || (spellsOutWords && (!standsAlone || isCapitalised(written) === isCapitalised(meant)));
  }
  if (isCapitalised(written) !== isCapitalised(meant)) return false;
  const isSoleWord = uses.some(({ lhs, rhs }) => rhs.length === 1 && listLengths(grammar)[lhs] > 0);
  if (orphan && (!isSoleWord || CATEGORY.test(written))) return uses.some(({ lhs }) => lhs !== near);
  if (isSoleWord || slipsBetween(foldedWritten, foldedMeant) > 1) return false;
  if (spellsOutWords && isCapitalised(written) && (!standsAlone || meant.length >= 4)) return true;
  // `digits -> digit digits` is no slip, whereas `statment` is one.
  return (
    meant.length >= 6 && !foldedMeant.startsWith(foldedWritten) && !foldedWritten.startsWith(foldedMeant)
  );
}
