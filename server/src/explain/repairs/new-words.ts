/** Words that the grammar lacks: which they are, and the repairs of several rules that they may need. */
import { reachableSymbols } from '../../analysis/symbol-sets';
import type { Grammar } from '../../grammar/grammar';
import { isWordList } from '../../grammar/parts-of-speech';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { whyUnwritable } from '../../notation/write/writable';
import { rulesUsed } from '../../parsing/forest/rules-used';
import type { Parse } from '../../parsing/parse';
import { parserFor } from '../../parsing/parser';
import { withRules } from './additions';
import { cheapest } from './candidates';
import { costOf } from './costs';
import { hasWordsInPhrases, mayBeMisspelt } from './places';
import { type Proposal, type Search, singleRules } from './proposals';
import { isFunctionWord, type Role, roleOfWord, rolesOf } from './roles';
import { ruleModelOf, type Sides } from './rule-model';
import { followsTextbook, standingOf } from './textbook';
import { isAbsurd, traitsOf } from './traits';

const BEAM = 12;
/** Of a word's entry that needs a phrase rule too. It is likely if the word tells its class and no phrase has words. */
const SECOND_RULE_COST = { likely: 4, unlikely: 9 };
const CHINESE_NAMES: Partial<Record<Role, string>> = {
  Conj: '连词',
  Adv: '副词',
  Adj: '形容词',
  Det: '限定词',
  Pron: '代词',
  Aux: '助动词',
};

interface Reading extends Pick<Search, 'ignoresToken'> {
  readonly words: readonly string[];
}

/**
 * The words that a repair might add: the unknown ones; or else also those that stand between spaces and were left
 * out or cut up, as an operator may be taken for punctuation, or "fares" for "fare" and "s".
 */
export function readingsOf(file: GrammarFile, sentence: string, { tokens, unknownWords }: Parse): Reading[] {
  const read = new Set(tokens.map((token) => token.toLowerCase()));
  const typed = sentence.match(/\S+/g) ?? [];
  const mayBeOneWord = (token: string): boolean =>
    /^\p{Lo}{2,4}$/u.test(token)
      ? unknownWords.some((word) => token.includes(word))
      : /^([\p{Lu}\p{Ll}]+|[\p{P}\p{S}]+)$/u.test(token) && ![...token].every((letter) => read.has(letter));
  const altered = typed.filter((token) => !read.has(token.toLowerCase()) && mayBeOneWord(token));
  // A full stop means nothing to a grammar that has no such mark.
  const hasStops = [...'.?!。？！'].some((mark) => file.grammar.symbols.findTerminal(mark) !== undefined);
  const ignoresToken = altered.some((token) => hasStops || token !== typed.at(-1));
  const readings = [{ words: unknownWords, ignoresToken }];
  if (altered.length > 0 && typed.length > 1) {
    const others = unknownWords.filter((word) => !altered.some((token) => token.includes(word)));
    readings.push({ words: [...new Set([...others, ...altered])], ignoresToken: false });
  }
  return readings.filter(({ words }) => !words.some((word) => whyUnwritable(file, word, 'terminal')));
}

function wordClassesOf(grammar: Grammar): SymbolId[] {
  return grammar.symbols.filter((symbol) => isWordList(grammar, symbol));
}

/** A part of speech for each of several new words, chosen word by word while the later ones may still be anything. */
export function partsOfSpeechFor({ grammar, newWords, sentence, options }: Search): Proposal[] {
  const classes = wordClassesOf(grammar);
  const entriesOf = (word: SymbolId): Sides[] =>
    classes
      .map((lhs) => ({ lhs, rhs: [word] }))
      .filter((entry) => !isAbsurd(grammar, entry, traitsOf(grammar, entry)));
  const costOfEntry = (entry: Sides): number =>
    costOf({ ...traitsOf(grammar, entry), quickModel: ruleModelOf(grammar).cost(entry) });
  let beam: Proposal[] = [{ grammar, add: [], cost: 0 }];
  for (const [at, word] of newWords.entries()) {
    const undecided = newWords.slice(at).flatMap(entriesOf);
    const longer = beam.flatMap(({ add, cost }) => {
      const open = withRules(grammar, [...add, ...undecided]);
      const used = rulesUsed(parserFor(open).parse(sentence, options).forest, options.control);
      return open.rules
        .filter(({ rhs }, rule) => rule >= grammar.rules.length && rhs[0] === word && used.has(rule))
        .map(({ lhs, rhs }) => ({
          grammar,
          add: [...add, { lhs, rhs }],
          cost: cost + costOfEntry({ lhs, rhs }),
        }));
    });
    beam = cheapest(longer, BEAM);
  }
  return beam;
}

/** For a new word of a class that no phrase has yet: `Conj → and`, with a textbook rule such as `NP → NP Conj NP`. */
export function classAndPhraseFor(search: Search): Proposal[] {
  const { file, newWords } = search;
  const word = search.grammar.symbols.name(newWords[0]);
  const told = roleOfWord(word);
  const mayGuess =
    followsTextbook(file.grammar) && !isFunctionWord(word) && !mayBeMisspelt(file.grammar, word);
  if (!told && !mayGuess) return [];
  const fits = told ? ['usual', 'possible'] : ['usual'];
  const extra = SECOND_RULE_COST[told && !hasWordsInPhrases(file) ? 'likely' : 'unlikely'];
  const roles: Role[] = told ? [told] : ['Adj', 'Adv'];
  return roles.flatMap((role) => {
    const own = wordClassesOf(file.grammar).find((symbol) => rolesOf(file.grammar)(symbol) === role);
    if (own !== undefined && !told && reachableSymbols(file.grammar)[own]) return [];
    const name = own === undefined ? newClassName(search, role) : file.grammar.symbols.name(own);
    if (name === undefined) return [];
    const symbols = search.grammar.symbols.clone();
    const entry = { lhs: symbols.nonterminal(name), rhs: newWords };
    const grammar = { ...search.grammar, symbols };
    const withEntry = withRules(grammar, [entry]);
    if (parserFor(withEntry).parse(search.sentence, search.options).accepted) return [];
    return singleRules({ ...search, grammar: withEntry, newWords: [] })
      .filter(
        ({ add: [rule] }) => rule.rhs.includes(entry.lhs) && fits.includes(standingOf(withEntry, rule) ?? ''),
      )
      .map(({ add, cost }) => ({
        grammar,
        add: [...add, entry],
        cost: cost + extra,
      }));
  });
}

/** Spelt as the grammar's other classes are. */
function newClassName({ file }: Search, role: Role): string | undefined {
  const { symbols } = file.grammar;
  const others = wordClassesOf(file.grammar).map((symbol) => symbols.name(symbol));
  const some = (pattern: RegExp): boolean => others.some((other) => pattern.test(other));
  const inCapitals = some(/\p{Lu}{2}/u) && !some(/\p{Ll}/u);
  const latin = inCapitals ? role.toUpperCase() : some(/\p{Lu}/u) ? role : role.toLowerCase();
  const name = some(/[a-z]/i) ? latin : CHINESE_NAMES[role];
  if (name === undefined || symbols.findNonterminal(name) !== undefined) return undefined;
  return whyUnwritable(file, name, 'nonterminal') ? undefined : name;
}
