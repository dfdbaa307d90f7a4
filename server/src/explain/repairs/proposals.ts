/** The additions that are worth a trial. */
import type { Control } from '../../base/control';
import { type Grammar, ruleKey } from '../../grammar/grammar';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { parserFor } from '../../parsing/parser';
import { cheapest, type Found, gapFillers, repeatedRules } from './candidates';
import { costOf } from './costs';
import { placesIn } from './places';
import type { Sides } from './rule-model';
import { SubstringTable } from './substring-table';
import { isAbsurd, traitsOf } from './traits';

const EARLEY_STATES = 300_000;

export interface Search {
  readonly file: GrammarFile;
  /** The file's, with the new words among its terminals. */
  readonly grammar: Grammar;
  readonly newWords: readonly SymbolId[];
  /** Some token within the sentence is left out or cut up, which a repair could have added. */
  readonly ignoresToken: boolean;
  readonly sentence: string;
  /** How many rules of each sort are looked at. */
  readonly breadth: number;
  /** How many proposals can be tried. */
  readonly trials: number;
  readonly options: { readonly exact?: boolean; readonly control: Control };
}

export interface Proposal {
  /** The grammar whose symbols it has. */
  readonly grammar: Grammar;
  readonly add: readonly Sides[];
  readonly cost: number;
}

export function singleRules(search: Search): Proposal[] {
  const { file, grammar, newWords, sentence, breadth, options } = search;
  const parser = parserFor(grammar);
  const { lattice } = parser.tokenise(sentence, options);
  const table = new SubstringTable(parser.chart(sentence, options), lattice);
  const material = { grammar, table, control: options.control, ...placesIn(file, grammar, lattice) };
  const fillers = gapFillers(material, breadth);
  const { chart } = parser.earley(sentence, { ...options, blind: true, maxStates: EARLEY_STATES });
  const known = new Set(fillers.map(({ rule }) => ruleKey(rule)));
  const guesses = repeatedRules(material, chart, breadth).filter(({ rule }) => !known.has(ruleKey(rule)));
  // Several new words may frame a phrase, as brackets do, but are no phrase by themselves.
  const hasNewWords = ({ rule: { rhs } }: Found): boolean =>
    newWords.every((word) => rhs.includes(word)) &&
    (newWords.length < 2 || rhs.some((symbol) => !grammar.symbols.isTerminal(symbol)));
  const ranked = (found: readonly Found[]): Proposal[] =>
    found.filter(hasNewWords).flatMap(({ rule, cost }) => {
      const traits = { ...traitsOf(grammar, rule), quickModel: cost, ignoresToken: search.ignoresToken };
      return isAbsurd(grammar, rule, traits) ? [] : { grammar, add: [rule], cost: costOf(traits) };
    });
  // Most guesses fail, and must not use up the trials.
  return [...ranked(fillers), ...cheapest(ranked(guesses), Math.ceil(search.trials / 3))];
}
