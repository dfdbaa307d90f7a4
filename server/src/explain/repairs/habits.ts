import { memoize } from '../../base/memoize';
import { type Grammar, type Rule, rulesByRightSide } from '../../grammar/grammar';
import { isLexical } from '../../grammar/parts-of-speech';
import type { SymbolId } from '../../grammar/symbols';

export type Sides = Pick<Rule, 'lhs' | 'rhs'>;

/** Stands before the first symbol of a right side and after the last. */
export const EDGE = -1;

/** What a linguist knows and a small grammar cannot show, in the units of the costs. */
const ADJUST = {
  fillsUndefined: -4,
  namedAfterChild: -1.5,
  wordInPhrase: 3,
  startInRightSide: 2,
  catchAll: 4,
};

/** Of naming a symbol that has rules and is used nowhere: that it was never seen is the very reason to. */
const STRAY_COST = -1;

/** How often each symbol came in one context. */
class Counts {
  total = 0;
  private readonly counts = new Map<SymbolId, number>();

  add(symbol: SymbolId): void {
    this.total++;
    this.counts.set(symbol, (this.counts.get(symbol) ?? 0) + 1);
  }

  /** Witten and Bell (1991): the more kinds of symbol were seen, the more is left to the wider context. */
  probability(symbol: SymbolId, wider: number): number {
    const kinds = this.counts.size + 1;
    return ((this.counts.get(symbol) ?? 0) + kinds * wider) / (this.total + kinds);
  }
}

const NOTHING_SEEN = new Counts();

export const habitsOf = memoize((grammar: Grammar) => new Habits(grammar));

/**
 * The shapes of a grammar's rules, as a model that gives a new rule a cost: −ln of its probability. A rule is a
 * word, empty or a phrase, as its siblings are; each symbol of a phrase depends on the left side and the one before.
 */
export class Habits {
  private readonly anywhere = new Counts();
  private readonly after = new Map<SymbolId, Counts>();
  private readonly within = new Map<SymbolId, Counts>();
  private readonly withinAfter = new Map<number, Counts>();
  private readonly words: Int32Array;
  private readonly capitalised: Int32Array;
  private readonly phrases: Int32Array;
  private readonly strays = new Set<SymbolId>();
  private wordRules = 0;
  private emptyRules = 0;

  constructor(private readonly grammar: Grammar) {
    const { symbols, rules } = grammar;
    this.words = new Int32Array(symbols.size);
    this.capitalised = new Int32Array(symbols.size);
    this.phrases = new Int32Array(symbols.size);
    for (const { lhs, rhs } of rules) {
      if (lhs !== grammar.start && rulesByRightSide(grammar)[lhs].length === 0) this.strays.add(lhs);
      if (isLexical(symbols, rhs)) {
        this.wordRules++;
        this.words[lhs]++;
        this.capitalised[lhs] += Number(isCapitalised(symbols.name(rhs[0])));
      } else if (rhs.length === 0) this.emptyRules++;
      else this.learnPhrase(lhs, rhs);
    }
  }

  cost({ lhs, rhs }: Sides): number {
    const [words, phrases] = [this.words[lhs], this.phrases[lhs]];
    const own = words + phrases === 0 ? ADJUST.fillsUndefined : 0;
    if (rhs.length === 0) return own + 8 - Math.log((this.emptyRules + 0.02) / (this.emptyRules + 1));
    if (isLexical(this.grammar.symbols, rhs)) return own + this.wordCost(lhs, rhs[0]);
    let cost = own + this.phraseCost(lhs) + this.adjustments(lhs, rhs);
    for (let at = 0; at <= rhs.length; at++) cost += this.stepCost(lhs, rhs[at - 1] ?? EDGE, rhs[at] ?? EDGE);
    return cost;
  }

  /** Of giving the symbol one more phrase, whatever is in it. */
  phraseCost(lhs: SymbolId): number {
    const isUndefined = this.words[lhs] + this.phrases[lhs] === 0;
    return isUndefined
      ? 0
      : -Math.log((this.phrases[lhs] + 0.02) / (this.phrases[lhs] + this.words[lhs] + 1));
  }

  stepCost(lhs: SymbolId, before: SymbolId, symbol: SymbolId): number {
    const { symbols } = this.grammar;
    if (this.strays.has(symbol)) return STRAY_COST;
    const anywhere = this.anywhere.probability(symbol, 1 / symbols.size);
    const after = (this.after.get(before) ?? NOTHING_SEEN).probability(symbol, anywhere);
    const within = (this.within.get(lhs) ?? NOTHING_SEEN).probability(symbol, anywhere);
    const exact = this.withinAfter.get(this.contextOf(lhs, before)) ?? NOTHING_SEEN;
    const isWord = symbol !== EDGE && symbols.isTerminal(symbol);
    const isOdd = isWord && this.anywhere.probability(symbol, 0) === 0;
    return -Math.log(exact.probability(symbol, (after + within) / 2)) + (isOdd ? ADJUST.wordInPhrase : 0);
  }

  /** A large class of words in the same letter case takes a new one more readily, and a word that has a class already seldom needs another. */
  private wordCost(lhs: SymbolId, word: SymbolId): number {
    const [words, phrases] = [this.words[lhs], this.phrases[lhs]];
    const likeCased = isCapitalised(this.grammar.symbols.name(word))
      ? this.capitalised[lhs]
      : words - this.capitalised[lhs];
    const share = ((words + 0.1) / (this.wordRules + 1)) * ((words + 1) / (words + phrases + 1));
    return (
      -Math.log((share * (likeCased + 0.5)) / (words + 1)) +
      (rulesByRightSide(this.grammar)[word].length > 0 ? Math.log(this.wordRules + 1) : 0)
    );
  }

  private adjustments(lhs: SymbolId, rhs: readonly SymbolId[]): number {
    const { symbols, start } = this.grammar;
    const categories = rhs.filter((symbol) => !symbols.isTerminal(symbol));
    const isNamesake = (symbol: SymbolId): boolean => symbols.name(symbol)[0] === symbols.name(lhs)[0];
    const startCost = lhs === start ? ADJUST.catchAll : ADJUST.startInRightSide;
    return (
      (categories.some(isNamesake) && lhs !== start ? ADJUST.namedAfterChild : 0) +
      (rhs.includes(start) ? startCost : 0)
    );
  }

  private learnPhrase(lhs: SymbolId, rhs: readonly SymbolId[]): void {
    const countsIn = (contexts: Map<number, Counts>, key: number): Counts =>
      contexts.get(key) ?? contexts.set(key, new Counts()).get(key)!;
    this.phrases[lhs]++;
    for (let at = 0; at <= rhs.length; at++) {
      const [before, symbol] = [rhs[at - 1] ?? EDGE, rhs[at] ?? EDGE];
      this.anywhere.add(symbol);
      countsIn(this.after, before).add(symbol);
      countsIn(this.within, lhs).add(symbol);
      countsIn(this.withinAfter, this.contextOf(lhs, before)).add(symbol);
    }
  }

  private contextOf(lhs: SymbolId, before: SymbolId): number {
    return lhs * (this.grammar.symbols.size + 1) + before + 1;
  }
}

export function isCapitalised(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}
