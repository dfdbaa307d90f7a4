import type { Grammar, Rule } from '../../grammar/grammar';
import { ruleAt, rulesUsing, ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import { foldName, slipsBetween } from '../near-names';

const CATEGORY =
  /^(?:[NVPA]P|Ad[jv]P?|AD[JV]P?|[NV]|Det|DET|Aux|AUX|Conj|Noun|Nominal|Verb|Pron|Pronoun|Prep|Preposition|Determiner|Adjective|Adverb|Proper-?Noun)$/;

const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);
const isTag = (name: string): boolean => CATEGORY.test(name) || /^\p{Lu}{2,}\$?$/u.test(name);

/** A word, and a nonterminal with a near name that it may be a slip for. */
interface Pair {
  readonly written: string;
  readonly meant: string;
  readonly near: SymbolId;
  /** Nothing uses the nonterminal. */
  readonly isOrphan: boolean;
  /** The rules that have the word. */
  readonly uses: readonly Rule[];
  /** It is the whole right side of one of them. */
  readonly standsAlone: boolean;
}

/** Tells which words of a file without quotes were meant as nonterminals. In doubt, a word is a word. */
export class BareWords {
  /** Those in no word list such as `Name -> Houston | NWA`, whose members are words whatever they look like. */
  readonly outsideLists: SymbolId[];
  /** By symbol: 1 if one of its rules has a nonterminal. */
  private readonly buildsPhrases: Uint8Array;
  /** False if the terminals are tags, as in `NP -> DT NN`, where a category with no rule is no slip. */
  private readonly hasLexicon: boolean;

  constructor(private readonly grammar: Grammar) {
    const { symbols } = grammar;
    const table = ruleTable(grammar);
    const { count, lhs, rhs } = table;
    const rules = table.byLeftSide().first;
    this.buildsPhrases = new Uint8Array(symbols.size);
    for (let rule = 0; rule < count; rule++) {
      for (let at = rhs.first[rule]; at < rhs.first[rule + 1]; at++)
        if (!symbols.isTerminal(rhs.values[at])) this.buildsPhrases[lhs[rule]] = 1;
    }
    const isListed = new Uint8Array(symbols.size);
    const wordClasses = new Set<SymbolId>();
    for (let rule = 0; rule < count; rule++) {
      const [left, word] = [lhs[rule], rhs.values[rhs.first[rule]]];
      if (table.lengthOf(rule) !== 1 || !symbols.isTerminal(word)) continue;
      if (!this.buildsPhrases[left] && rules[left + 1] - rules[left] > 1) isListed[word] = 1;
      if (!wordClasses.has(left) && /\p{L}/u.test(symbols.name(word)) && !isTag(symbols.name(word)))
        wordClasses.add(left);
    }
    this.outsideLists = symbols.filter((symbol) => symbols.isTerminal(symbol) && !isListed[symbol]);
    const tags = this.outsideLists.filter((word) => isTag(symbols.name(word)));
    this.hasLexicon = wordClasses.size >= Math.max(1, tags.length);
  }

  /** Such as `PP` or `Det`, in a grammar that spells its words out. */
  isCategory(word: SymbolId): boolean {
    return this.hasLexicon && CATEGORY.test(this.grammar.symbols.name(word));
  }

  isSlipFor(word: SymbolId, near: SymbolId, isOrphan: boolean): boolean {
    const { grammar } = this;
    const [written, meant] = [grammar.symbols.name(word), grammar.symbols.name(near)];
    if (written.length < 2 || !/\p{L}/u.test(written)) return false;
    const uses = Array.from(rulesUsing(grammar, word), (rule) => ruleAt(grammar, rule));
    // As in `Det -> det`, the nonterminal is named after its word.
    if (uses.some(({ lhs, rhs }) => lhs === near && rhs.length === 1)) return false;
    const pair = {
      written,
      meant,
      near,
      isOrphan,
      uses,
      standsAlone: uses.some(({ rhs }) => rhs.length === 1),
    };
    return foldName(written) === foldName(meant) ? this.isWrongCase(pair) : this.isMisspelt(pair);
  }

  /** Such as `noun` for `Noun`. */
  private isWrongCase({ written, meant, near, isOrphan, uses, standsAlone }: Pair): boolean {
    // A keyword may stand in or beside its namesake: `If -> if Test`, `Declaration -> var Var`.
    if (uses.some(({ lhs, rhs }) => lhs === near || rhs.includes(near))) return false;
    return isOrphan || (this.hasLexicon && (!standsAlone || isCapitalised(written) === isCapitalised(meant)));
  }

  /** Such as `Nominl` for `Nominal`. Short names are near each other by chance, so they need more evidence. */
  private isMisspelt({ written, meant, near, isOrphan, uses, standsAlone }: Pair): boolean {
    if (isCapitalised(written) !== isCapitalised(meant)) return false;
    // As in `Name -> Sue`.
    const isLexical = uses.some(({ lhs, rhs }) => rhs.length === 1 && !this.buildsPhrases[lhs]);
    if (isOrphan && (!isLexical || CATEGORY.test(written))) return uses.some(({ lhs }) => lhs !== near);
    const [a, b] = [foldName(written), foldName(meant)];
    if (isLexical || slipsBetween(a, b) > 1) return false;
    if (this.hasLexicon && isCapitalised(written) && (!standsAlone || meant.length >= 4)) return true;
    // `digits -> digit digits` is no slip, whereas `statment` is one.
    return meant.length >= 6 && !a.startsWith(b) && !b.startsWith(a);
  }
}
