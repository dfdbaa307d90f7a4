import { t } from '@vscode/l10n';
import { UNWATCHED, withinBudget } from '../../base/control';
import { requirePlain } from '../../grammar/formalism';
import { type Grammar, ruleKey } from '../../grammar/grammar';
import { isLexical, isWordList } from '../../grammar/parts-of-speech';
import { rulesFor, rulesUsing } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import type { GrammarFile } from '../../notation/grammar-file';
import { describeRule } from '../../notation/write/describe';
import { whyUnwritable } from '../../notation/write/writable';
import { rulesUsed } from '../../parsing/forest/rules-used';
import { parserFor } from '../../parsing/parser';
import { type Addition, additionOf, withRules } from './additions';
import { type Candidate, cheapest, gapFillers, repeatedRules } from './candidates';
import {
  ambiguityOf,
  type Baseline,
  baselineOf,
  effectOnTests,
  type Test,
  wronglyAccepted,
} from './effect-on-tests';
import { ruleModelOf, isCapitalised, type Sides } from './rule-model';
import { SubstringTable } from './substring-table';

const OFFERED = 5;
/** Of the whole search, in calls of `Control.check`. */
const STEPS = 400_000;
const EARLEY_STATES = 300_000;

export interface Repair {
  /** One rule, in the file's notation; or one for each word, if several are unknown. */
  readonly add: readonly string[];
  readonly additions: readonly Addition[];
  /** The trees that the sentence then has: decimal, or "infinite". */
  readonly count: string;
  /** Sentences of `parses` and `tree` tests that it is known to break. It breaks no `reject` test. */
  readonly breaks: readonly string[];
}

export interface Repairs {
  /** The likeliest first. */
  readonly repairs: readonly Repair[];
  /** The sentences of the `reject` tests that ruled other repairs out. */
  readonly ruledOutBy: readonly string[];
  /** False if the budget ran out. What is offered is verified all the same. */
  readonly complete: boolean;
}

type RepairOptions = Partial<Baseline['options']> & { readonly tests?: readonly Test[] };

/** Additions that give a tree to a sentence that has none. Each is verified by parsing with it. */
export function findRepairs(file: GrammarFile, sentence: string, options: RepairOptions = {}): Repairs {
  requirePlain(file.grammar);
  const { tests = [], exact, control: outer = UNWATCHED } = options;
  const { accepted, unknownWords, lattice } = parserFor(file.grammar).parse(sentence, {
    exact,
    control: outer,
  });
  const verified: (Repair & { cost: number })[] = [];
  const ruledOutBy = new Set<string>();
  if (
    accepted ||
    file.grammar.rules.length === 0 ||
    unknownWords.some((word) => whyUnwritable(file, word, 'terminal'))
  )
    return { repairs: [], ruledOutBy: [], complete: true };

  const symbols = file.grammar.symbols.clone();
  const newWords = unknownWords.map((word) => symbols.terminal(word));
  const grammar = { ...file.grammar, symbols };
  const effort = effortFor(grammar, lattice.pieces.length);
  const complete = withinBudget(STEPS, outer, (control) => {
    const search = { file, grammar, sentence, effort, options: { exact, control } };
    const baseline = baselineOf(file.grammar, tests, effort.tests, search.options);
    const candidates = newWords.length > 1 ? partsOfSpeechFor(newWords, search) : singleAdditions(search);
    for (const [tried, { add, cost }] of candidates.entries()) {
      outer.progress(tried, candidates.length, t('Trying repairs…'));
      const repaired = withRules(grammar, add);
      const count = String(parserFor(repaired).parse(sentence, search.options).count());
      if (count === '0') continue;
      const rejected = wronglyAccepted(repaired, baseline);
      if (rejected !== undefined) {
        ruledOutBy.add(rejected);
        continue;
      }
      const effect = effectOnTests(repaired, baseline);
      verified.push({
        add: add.map((rule) => describeRule({ notation: file.notation, grammar }, rule)),
        additions: add.map((rule) => additionOf(symbols, rule)),
        count,
        breaks: effect.breaks,
        cost: cost + effect.cost + ambiguityOf(count) / 2,
      });
      if (verified.length === effort.shortlist) break;
    }
    return true;
  });
  const best = cheapest(verified, OFFERED);
  const repairs = best.map(({ add, additions, count, breaks }) => ({ add, additions, count, breaks }));
  return { repairs, ruledOutBy: [...ruledOutBy], complete: complete ?? false };
}

/** Each trial compiles the grammar anew and parses, so a large grammar or a long sentence is given fewer. */
function effortFor(
  { rules }: Grammar,
  words: number,
): Record<'fillers' | 'guesses' | 'shortlist' | 'tests', number> {
  const scaled = (work: number, least: number, most: number): number =>
    Math.max(least, Math.min(most, Math.floor(work / (rules.length + words ** 3 / 30))));
  return {
    fillers: scaled(300_000, 15, 200),
    guesses: scaled(50_000, 0, 200),
    shortlist: scaled(60_000, OFFERED + 1, 25),
    tests: scaled(60_000, 5, 30),
  };
}

interface Search {
  readonly file: GrammarFile;
  /** The file's, with the unknown words among its terminals. */
  readonly grammar: Grammar;
  readonly sentence: string;
  readonly effort: ReturnType<typeof effortFor>;
  readonly options: Baseline['options'];
}

function singleAdditions({ file, grammar, sentence, effort, options }: Search): Candidate[] {
  const parser = parserFor(grammar);
  const { lattice } = parser.tokenise(sentence, options);
  const table = new SubstringTable(parser.chart(sentence, options), lattice);
  const inSentence = new Set(lattice.arcs.map(({ terminal }) => terminal));
  const canBeLeftSide = (symbol: SymbolId): boolean =>
    !grammar.symbols.isTerminal(symbol) ||
    (!inSentence.has(grammar.symbols.name(symbol)) && mayLackItsRule(file, grammar, symbol));
  const material = { grammar, table, canBeLeftSide, control: options.control };
  const fillers = gapFillers(material, effort.fillers);
  const mostGuesses = fillers.length > 0 ? effort.guesses : effort.fillers;
  if (mostGuesses === 0) return fillers;
  const { chart } = parser.earley(sentence, { ...options, blind: true, maxStates: EARLEY_STATES });
  const known = new Set(fillers.map(({ add }) => ruleKey(add[0])));
  const guesses = repeatedRules(material, chart, mostGuesses).filter(
    ({ add }) => !known.has(ruleKey(add[0])),
  );
  return cheapest([...fillers, ...guesses], Infinity);
}

/** Without quotes, a category whose rules were forgotten reads as a terminal: a capitalised one in a phrase. */
function mayLackItsRule({ notation }: GrammarFile, grammar: Grammar, terminal: SymbolId): boolean {
  if (notation.quoted || notation.angles || !isCapitalised(grammar.symbols.name(terminal))) return false;
  const { rules, symbols } = grammar;
  const isLowerCaseWord = ({ rhs }: Sides): boolean =>
    isLexical(symbols, rhs) && !isCapitalised(symbols.name(rhs[0]));
  return rulesUsing(grammar, terminal).some((rule) => {
    const { lhs, rhs } = rules[rule];
    if (isWordList(grammar, lhs)) return false;
    // Alone among words, as in NP → she | I, it is a word too.
    return rhs.length > 1 || !rulesFor(grammar, lhs).some(isLowerCaseWord);
  });
}

/** A part of speech for each of several new words, chosen word by word while the later ones may still be anything. */
function partsOfSpeechFor(
  words: readonly SymbolId[],
  { grammar, sentence, effort, options }: Search,
): Candidate[] {
  const model = ruleModelOf(grammar);
  const classes = [...new Set(grammar.rules.map(({ lhs }) => lhs))].filter((lhs) => isWordList(grammar, lhs));
  const entriesOf = (word: SymbolId): Sides[] => classes.map((lhs) => ({ lhs, rhs: [word] }));
  let beam: Candidate[] = [{ add: [], cost: 0 }];
  for (const [at, word] of words.entries()) {
    const undecided = words.slice(at).flatMap(entriesOf);
    const longer = beam.flatMap(({ add, cost }) => {
      const open = withRules(grammar, [...add, ...undecided]);
      const used = rulesUsed(parserFor(open).parse(sentence, options).forest, options.control);
      return open.rules
        .filter(({ rhs }, rule) => rule >= grammar.rules.length && rhs[0] === word && used.has(rule))
        .map(({ lhs, rhs }) => ({ add: [...add, { lhs, rhs }], cost: cost + model.cost({ lhs, rhs }) }));
    });
    beam = cheapest(longer, effort.shortlist);
  }
  return beam;
}
