/** What speaks for or against a new rule. */
import { productiveSymbols, reachableSymbols } from '../../analysis/symbol-sets';
import { memoize } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { isLexical, isWordList } from '../../grammar/parts-of-speech';
import { ruleAt, rulesFor, rulesUsing, ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import { analogiesOf, isNamedAfterItsWord, partsOfName, spellsWord } from './analogy';
import type { Traits } from './costs';
import { roleOfWord, rolesOf } from './roles';
import type { Sides } from './rule-model';
import { followsTextbook, standingOf, trustInTextbook } from './textbook';

/** Two operators of one precedence. */
const FELLOW_OPERATORS = /^([-+−] [-+−]|[*/%×÷] [*/%×÷])$/;

export function traitsOf(grammar: Grammar, rule: Sides): Traits {
  const { lhs, rhs } = rule;
  const common = {
    definesSymbol: grammar.symbols.isTerminal(lhs) || !productiveSymbols(grammar)[lhs],
  };
  if (rhs.length === 0) return { ...common, empty: true };
  if (isLexical(grammar.symbols, rhs)) return { ...common, ...wordTraits(grammar, lhs, rhs[0]) };
  return { ...common, ...textbookTraits(grammar, rule), ...analogyTraits(grammar, rule) };
}

/** What no linguist would write, as `VP → Det`, `V → the` or `F → E )`, even if nothing else gives a tree. */
export function isAbsurd(grammar: Grammar, rule: Sides, traits: Traits): boolean {
  const { rhs } = rule;
  const { headless, phraseUnderWordClass, wrongClass, secondClass } = traits;
  if (rhs.length > 1 && !hasPairedBrackets(grammar, rule) && pairsItsBrackets(grammar)) return true;
  // Other new words may well have a use that the short list of function words does not know.
  const isMisplaced = wrongClass && (secondClass || /^(and|or|the)$/i.test(grammar.symbols.name(rhs[0])));
  return (
    !!(headless || (phraseUnderWordClass && rhs.length === 1) || isMisplaced) && followsTextbook(grammar)
  );
}

/** How many nonterminals can be in a tree. */
export function usefulSymbols(grammar: Grammar): number {
  const [productive, reachable] = [productiveSymbols(grammar), reachableSymbols(grammar)];
  const isUseful = (symbol: SymbolId): boolean =>
    productive[symbol] === 1 && reachable[symbol] === 1 && !grammar.symbols.isTerminal(symbol);
  return grammar.symbols.filter(isUseful).length;
}

function wordTraits(grammar: Grammar, lhs: SymbolId, word: SymbolId): Traits {
  const { symbols } = grammar;
  const classes = [...rulesUsing(grammar, word)].map((rule) => ruleAt(grammar, rule).lhs);
  const [role, classRole] = [roleOfWord(symbols.name(word)), rolesOf(grammar)(lhs)];
  return {
    secondClass: classes.length > 0,
    leavesUnusedClass: classes.some((symbol) => !reachableSymbols(grammar)[symbol]),
    wrongClass: !!role && !!classRole && role !== classRole && !(role === 'Pron' && classRole === 'NP'),
    rightClass: !!role && role === classRole,
    underItsOwnName: spellsWord(symbols.name(lhs), symbols.name(word)),
    underAnotherWord: isNamedAfterItsWord(grammar, lhs),
  };
}

function textbookTraits(grammar: Grammar, rule: Sides): Traits {
  const { lhs, rhs } = rule;
  const standing = standingOf(grammar, rule);
  const conjunction = rhs.map(rolesOf(grammar)).indexOf('Conj');
  return {
    ...(standing && { [standing]: trustInTextbook(grammar) }),
    coordination: conjunction === 1 && rhs.length === 3 && rhs[0] === lhs && rhs[2] === lhs,
    unlikeConjuncts:
      rolesOf(grammar)(lhs) !== undefined &&
      conjunction >= 0 &&
      rhs[conjunction - 1] !== rhs[conjunction + 1],
    phraseUnderWordClass: isWordList(grammar, lhs),
  };
}

function analogyTraits(grammar: Grammar, rule: Sides): Traits {
  const { symbols, start } = grammar;
  const { lhs, rhs } = rule;
  const analogies = analogiesOf(grammar);
  const children = rhs.filter((symbol) => symbol !== lhs && !symbols.isTerminal(symbol));
  const words = rhs.filter((symbol) => symbols.isTerminal(symbol));
  const isSibling = (other: readonly SymbolId[]): boolean => analogies.ownersOf(other).includes(lhs);
  const swapped =
    words.length === 0
      ? []
      : rulesFor(grammar, lhs).flatMap((other) => swappedWords(grammar, rule, other) ?? []);
  const table = ruleTable(grammar);
  const siblings = table.rulesOf(lhs);
  const isRecursive = rhs[0] === lhs || rhs.at(-1) === lhs;
  return {
    kinds: analogies.kindsCost(rule),
    knownOutline: rhs.length > 2 && analogies.hasOutline(rule),
    variesSibling: swapped.length > 0,
    fellowOperator: swapped.some((pair) => FELLOW_OPERATORS.test(pair)),
    wordWithClass: words.some((word) =>
      rulesUsing(grammar, word).some((at) => isWordList(grammar, ruleAt(grammar, at).lhs)),
    ),
    onlyWords: words.length === rhs.length,
    // A category whose one rule has one symbol is there for some other rule.
    idleLeftSide:
      lhs !== start &&
      siblings.length === 1 &&
      table.lengthOf(siblings[0]) === 1 &&
      !isWordList(grammar, lhs),
    // As `Object → Pronoun`, if `Subject → Pronoun` and both have `NP`.
    hasParallel: analogies
      .ownersOf(rhs)
      .some((other) => rulesFor(grammar, other).some((theirs) => isSibling(theirs.rhs))),
    // Such a child has a parent that stands for it alone, and would make the wider rule.
    bypassesParent: children.some((child) =>
      analogies.ownersOf([child]).some((parent) => parent !== lhs && parent !== start),
    ),
    bypassesItself: !rhs.includes(lhs) && children.some((child) => isSibling([child])),
    leftRecursive: rhs[0] === lhs,
    // As `Terms → Term , Terms` beside `Terms → Term`.
    repeatsSibling:
      isRecursive && rhs.length === 3 && isSibling(rhs[0] === lhs ? rhs.slice(2) : rhs.slice(0, 1)),
    namedAfterChild: Math.max(
      0,
      ...children.map((child) => nameShared(symbols.name(lhs), symbols.name(child))),
    ),
    initialOfChild:
      lhs !== start &&
      rhs.some((child) => !symbols.isTerminal(child) && symbols.name(child)[0] === symbols.name(lhs)[0]),
    usesUnusedSymbol: children.some((child) => child !== start && rulesUsing(grammar, child).length === 0),
    wordsInPhrase: words.length * (1 - analogies.shareWithWords),
    spellsOutPhrase: stretchesOf(rhs).some((part) => analogies.ownersOf(part).some((owner) => owner !== lhs)),
    catchAll: lhs === start && rhs.length === 2 && (rhs[0] === start) !== (rhs[1] === start),
  };
}

/** The two words, with a space between, in which alone the right sides differ. */
function swappedWords({ symbols }: Grammar, { rhs: one }: Sides, { rhs: other }: Sides): string | undefined {
  const places = [...one.keys()].filter((at) => one[at] !== other[at]);
  if (one.length !== other.length || places.length !== 1) return undefined;
  const pair = [one[places[0]], other[places[0]]];
  return pair.every((symbol) => symbols.isTerminal(symbol))
    ? pair.map((word) => symbols.name(word)).join(' ')
    : undefined;
}

/** The share of the parts of a phrase's name that its child's name has. */
function nameShared(phrase: string, child: string): number {
  const [wanted, parts] = [partsOfName(phrase), partsOfName(child)];
  return wanted.filter((part) => parts.includes(part)).length / (wanted.length || 1);
}

const pairsItsBrackets = memoize((grammar: Grammar) =>
  grammar.rules.every((rule) => hasPairedBrackets(grammar, rule)),
);

function hasPairedBrackets({ symbols }: Grammar, { rhs }: Sides): boolean {
  const count = (bracket: string): number => rhs.filter((symbol) => symbols.name(symbol) === bracket).length;
  return ['()', '[]', '{}'].every(([open, close]) => count(open) === count(close));
}

/** Of two symbols or more. */
function stretchesOf(rhs: readonly SymbolId[]): SymbolId[][] {
  return rhs.flatMap((_, start) => rhs.slice(start + 1).map((_, more) => rhs.slice(start, start + more + 2)));
}
