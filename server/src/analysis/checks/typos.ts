import { memoize } from '../../base/memoize';
import { ruleTable } from '../../grammar/rule-table';
import { type NamePool, namesWhere, type SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { Candidates } from '../near-names';
import { BareWords } from './bare-words';
import { mayBeSlip } from './slips';
import { brokenLeftSides, undefinedIn, unreachableIn } from './usage';

/** Comparing every name with every other would be quadratic, so the search ends after this many pairs. */
const MOST_COMPARISONS = 1_000_000;
const MOST_SUGGESTIONS = 3;

/**
 * The symbols that seem to lack their rule, each with the nonterminals that may be meant, the likeliest first.
 * With quotes, those are the undefined nonterminals. In a bare file a misspelt nonterminal is read as a word, so
 * they are the words that look like one.
 */
export const suspectsIn = memoize((file: GrammarFile): ReadonlyMap<SymbolId, readonly SymbolId[]> => {
  const { orphans } = unreachableIn(file);
  const { symbols } = file.grammar;
  // A nonterminal that nothing uses is waiting for the use that was misspelt.
  const likeliest = (meant: SymbolId[]): SymbolId[] =>
    meant.sort((a, b) => Number(orphans.has(b)) - Number(orphans.has(a))).slice(0, MOST_SUGGESTIONS);
  const nearTo = nearNonterminals(file);
  const slipsFor = (symbol: SymbolId): SymbolId[] =>
    nearTo(symbol).filter((near) => mayBeSlip(symbols.name(symbol), symbols.name(near), orphans.has(near)));
  const isBroken = brokenLeftSides(file);
  const suspects = new Map(
    undefinedIn(file)
      .filter((symbol) => !isBroken.has(symbol))
      .map((symbol) => [symbol, likeliest(slipsFor(symbol))]),
  );
  if (file.notation.quoted && !file.notation.mixed) return suspects;
  const words = bareWordsIn(file);
  for (const word of words.outsideLists) {
    if (isBroken.has(word)) continue;
    const meant = slipsFor(word).filter((near) => words.isSlipFor(word, near, orphans.has(near)));
    if (meant.length > 0 || (!file.notation.angles && words.lacksItsRule(word) && !isTested(file, word)))
      suspects.set(word, likeliest(meant));
  }
  return suspects;
});

/**
 * The other words of a bare file that may be nonterminals with no rule yet, such as `Det` before any word is
 * written. They may as well be tags, so they draw no warning, but nothing may call them words without saying why.
 */
export const doubtfulWordsIn = memoize((file: GrammarFile): ReadonlySet<SymbolId> => {
  if (file.notation.quoted || file.notation.angles) return new Set();
  const words = bareWordsIn(file);
  const isSettled = (word: SymbolId): boolean =>
    suspectsIn(file).has(word) || brokenLeftSides(file).has(word) || isTested(file, word);
  const doubtful = words.outsideLists.filter((word) => words.mayLackItsRule(word) && !isSettled(word));
  // A grammar with all its phrases, and such words only in capitals, as DT or NOUN, is over tags.
  const names = doubtful.map((word) => file.grammar.symbols.name(word));
  const isOverTags =
    suspectsIn(file).size === 0 &&
    names.every((name) => /^[A-Z$]+$/.test(name)) &&
    names.some((name) => name.length > 1);
  return new Set(isOverTags ? [] : doubtful);
});

const bareWordsIn = memoize(({ grammar }: GrammarFile) => new BareWords(grammar));

const testedWords = memoize(
  ({ tests }: GrammarFile) =>
    new Set(
      tests.flatMap(({ sentence, expectation }) =>
        expectation.kind === 'reject' ? [] : sentence.split(/\s+/),
      ),
    ),
);

/** A symbol that the author has put in a sentence is meant as a word. */
function isTested(file: GrammarFile, word: SymbolId): boolean {
  return testedWords(file).has(file.grammar.symbols.name(word));
}

const nonterminalsIn = namesWhere((_, terminal) => !terminal);
/** Kept for all the versions of a file, so that an edit compares only the names that it brings. */
const candidatesIn = memoize<NamePool, Candidates>(() => new Candidates());

/** Finds the defined nonterminals whose names are near a symbol's: the nearest first, then in the order written. */
function nearNonterminals(file: GrammarFile): (symbol: SymbolId) => SymbolId[] {
  const { symbols } = file.grammar;
  const table = ruleTable(file.grammar);
  const { first } = table.byLeftSide();
  let [defined, compared] = [0, 0];
  for (let symbol = 0; symbol < symbols.size; symbol++) if (first[symbol] < first[symbol + 1]) defined++;
  return (symbol) => {
    if ((compared += defined) > MOST_COMPARISONS) return [];
    const candidates = candidatesIn(symbols.pool);
    for (const id of nonterminalsIn(symbols.pool).slice(candidates.size))
      candidates.add(symbols.pool.names[id]);
    return candidates
      .nearTo(symbols.name(symbol))
      .flatMap(({ candidate, remoteness }) => {
        const near = symbols.findNonterminal(candidate);
        return near !== undefined && table.hasRules(near) && !symbols.isHelper(near)
          ? { near, remoteness, place: table.rulesOf(near)[0] }
          : [];
      })
      .sort((a, b) => a.remoteness - b.remoteness || a.place - b.place)
      .map(({ near }) => near);
  };
}
