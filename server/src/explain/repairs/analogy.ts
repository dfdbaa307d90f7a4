/** How much a new rule is like those that the grammar has. */
import { Counts, CountTable } from '../../base/counts';
import { append } from '../../base/lists';
import { memoize } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { isLexical } from '../../grammar/parts-of-speech';
import { rulesFor } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import { type Sides, wittenBell } from './rule-model';

/** So many names must begin alike to make a kind. */
const LEAST_OF_A_KIND = 3;
const END = '';

export const analogiesOf = memoize((grammar: Grammar) => new Analogies(grammar));

/** `NP_NNS` has the parts np and nns; `nounPhrase` has noun and phrase. */
export function partsOfName(name: string): string[] {
  return name.split(/[^\p{L}\p{N}]+|(?<=\p{Ll})(?=[\p{Lu}\d])/u).flatMap((part) => part.toLowerCase() || []);
}

/** As `only → 'only'`, which stands for its word and for no other. */
export function isNamedAfterItsWord(grammar: Grammar, symbol: SymbolId): boolean {
  const { symbols } = grammar;
  const [rule, other] = rulesFor(grammar, symbol);
  if (!rule || other || !isLexical(symbols, rule.rhs)) return false;
  return spellsWord(symbols.name(symbol), symbols.name(rule.rhs[0]));
}

export function spellsWord(name: string, word: string): boolean {
  return partsOfName(name).join() === partsOfName(word).join();
}

class Analogies {
  /** Of the rules of two symbols or more. */
  readonly shareWithWords: number;
  /** By symbol. `PP_NN` and `PP_CD` are of one kind, as are all words. */
  private readonly kinds: string[];
  private readonly kindCount: number;
  private readonly kindsAfter = new CountTable();
  private readonly outlines = new Counts();
  private readonly owners = new Map<string, SymbolId[]>();

  constructor(private readonly grammar: Grammar) {
    const phrases = grammar.rules.filter(({ rhs }) => rhs.length > 1);
    const withWords = phrases.filter(({ rhs }) => rhs.some((symbol) => grammar.symbols.isTerminal(symbol)));
    this.shareWithWords = withWords.length / (phrases.length || 1);
    this.kinds = kindsOf(grammar);
    this.kindCount = new Set(this.kinds).size;
    for (const rule of grammar.rules) {
      if (isLexical(grammar.symbols, rule.rhs)) continue;
      this.outlines.add(this.outlineOf(rule));
      append(this.owners, rule.rhs.join(), rule.lhs);
      for (const { kind, contexts } of this.stepsOf(rule))
        for (const context of contexts) this.kindsAfter.row(context).add(kind);
    }
  }

  /** −ln of the probability of the right side's kinds, each given the left side and the two before. */
  kindsCost(rule: Sides): number {
    let cost = 0;
    for (const { kind, contexts } of this.stepsOf(rule)) {
      const narrow = (wider: number, context: string): number =>
        wittenBell(this.kindsAfter.get(context), kind, wider);
      cost -= Math.log(contexts.reduce(narrow, 1 / (this.kindCount + 1)));
    }
    return cost;
  }

  /** Some rule has the same pattern of its own left side, other categories and words, as `E → E + T` and `T → T * F`. */
  hasOutline(rule: Sides): boolean {
    return this.outlines.has(this.outlineOf(rule));
  }

  /** The left sides of the rules with just this right side. */
  ownersOf(rhs: readonly SymbolId[]): readonly SymbolId[] {
    return this.owners.get(rhs.join()) ?? [];
  }

  private outlineOf({ lhs, rhs }: Sides): string {
    const { symbols } = this.grammar;
    return rhs.map((symbol) => (symbol === lhs ? 'L' : symbols.isTerminal(symbol) ? 'w' : 'c')).join('');
  }

  /** Each step's contexts go from the widest to the narrowest. */
  private stepsOf({ lhs, rhs }: Sides): { kind: string; contexts: string[] }[] {
    const kinds = [END, END, ...rhs.map((symbol) => this.kinds[symbol]), END];
    return kinds.slice(2).map((kind, at) => {
      const [one, two] = [`\n${kinds[at + 1]}`, `\n${kinds[at]}\n${kinds[at + 1]}`];
      return { kind, contexts: ['', one, this.kinds[lhs] + one, this.kinds[lhs] + two, lhs + two] };
    });
  }
}

function kindsOf(grammar: Grammar): string[] {
  const { symbols } = grammar;
  const stems = Array.from({ length: symbols.size }, (_, symbol) =>
    symbols.isTerminal(symbol) || isNamedAfterItsWord(grammar, symbol)
      ? ' word'
      : ` ${partsOfName(symbols.name(symbol))[0]}`,
  );
  const sizes = new Counts();
  for (const stem of stems) sizes.add(stem);
  return stems.map((stem, symbol) => (sizes.of(stem) >= LEAST_OF_A_KIND ? stem : `#${symbol}`));
}
