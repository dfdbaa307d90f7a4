import { nullableSymbols, type SymbolSet } from '../../analysis/symbol-sets';
import { NONE } from '../../base/integer-lists';
import { append } from '../../base/lists';
import { memoize } from '../../base/memoize';
import type { Grammar } from '../../grammar/grammar';
import { type RuleTable, ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';

/** What a cell holds: a symbol, or, numbered after the symbols, the first two or more symbols of a right side. */
export type Item = number;

/** An item, and the rules that begin with it. All lists are in the order of the rules. */
export interface Branch {
  readonly item: Item;
  /** The item without its last symbol, or NONE; and that symbol. */
  readonly left: Item;
  readonly right: SymbolId;
  readonly length: number;
  readonly rules: number[];
  /** Whether `left` derives the empty string. */
  followsEmpty: boolean;
  fork?: Fork;
}

/** How the rules that begin with an item go on. */
export interface Fork {
  /** The rules that end here. */
  readonly completions: readonly number[];
  /** The prefixes that are one symbol longer, by that symbol. */
  readonly next: ReadonlyMap<SymbolId, Branch> | undefined;
  /** Those of them that add a nonterminal. Terminals can be too many to go through. */
  readonly extensions: readonly Branch[];
}

export const trieOf = memoize((grammar: Grammar) => new Trie(grammar));

/**
 * The right sides as a trie, which makes any grammar binary without changing its trees:
 *
 *     prefix → left right        where left is an item and right a symbol
 *     A → item                   for each rule of A that ends at the item
 *
 * Unit and empty rules stay as they are (Lange and Leiß, 2009). A branch is opened when a sentence first reaches
 * it, so a new grammar costs one pass over its rules, which is cheap enough for every keystroke.
 */
export class Trie {
  readonly rules: RuleTable;
  readonly symbolCount: number;
  /** By rule, if the grammar has weights. */
  readonly logWeights: Float64Array | undefined;
  /** Undefined in a grammar without empty rules. */
  readonly nullable: SymbolSet | undefined;
  /** By symbol: its rules that derive the empty string. */
  readonly emptyRules = new Map<SymbolId, number[]>();
  /** By symbol: the prefixes in which only what can be empty comes before it. */
  readonly afterEmpty = new Map<SymbolId, Branch[]>();
  /** The rules with one first symbol are a linked list. */
  private readonly firstRule: Int32Array;
  private readonly nextRule: Int32Array;
  private readonly roots: (Branch | undefined)[];
  private readonly prefixes: Branch[] = [];

  constructor(readonly grammar: Grammar) {
    this.rules = ruleTable(grammar);
    this.symbolCount = this.rules.symbolCount;
    this.logWeights = this.rules.weights?.map(Math.log);
    this.roots = new Array<Branch | undefined>(this.symbolCount);
    this.firstRule = new Int32Array(this.symbolCount).fill(NONE);
    this.nextRule = new Int32Array(this.rules.count);
    const hasEmptyRules = linkByFirstSymbol(this.rules, this.firstRule, this.nextRule);
    this.nullable = hasEmptyRules ? nullableSymbols(grammar) : undefined;
    if (this.nullable) this.openEmptyBeginnings(this.nullable);
  }

  branch(item: Item): Branch {
    if (item >= this.symbolCount) return this.prefixes[item - this.symbolCount];
    return this.roots[item] ?? this.plant(item);
  }

  fork(item: Item): Fork {
    const branch = this.branch(item);
    return branch.fork ?? (branch.fork = this.open(branch));
  }

  /** The item of the first `length` symbols of a rule, by default all of them; NONE if that is none. */
  itemOf(rule: number, length = this.rules.lengthOf(rule)): Item {
    const { first, values } = this.rules.rhs;
    let item = length > 0 ? values[first[rule]] : NONE;
    for (let at = 1; at < length; at++) item = this.fork(item).next!.get(values[first[rule] + at])!.item;
    return item;
  }

  private plant(symbol: SymbolId): Branch {
    const rules: number[] = [];
    for (let rule = this.firstRule[symbol]; rule !== NONE; rule = this.nextRule[rule]) rules.push(rule);
    return (this.roots[symbol] = {
      item: symbol,
      left: NONE,
      right: symbol,
      length: 1,
      rules,
      followsEmpty: false,
      fork: undefined,
    });
  }

  private open({ item: left, length, rules }: Branch): Fork {
    const { first, values } = this.rules.rhs;
    const completions: number[] = [];
    const extensions: Branch[] = [];
    let next: Map<SymbolId, Branch> | undefined;
    for (let at = 0; at < rules.length; at++) {
      const rule = rules[at];
      const place = first[rule] + length;
      if (place === first[rule + 1]) {
        completions.push(rule);
        continue;
      }
      const right = values[place];
      const known = (next ??= new Map<SymbolId, Branch>()).get(right);
      if (known) {
        known.rules.push(rule);
        continue;
      }
      const item = this.symbolCount + this.prefixes.length;
      const prefix = {
        item,
        left,
        right,
        length: length + 1,
        rules: [rule],
        followsEmpty: false,
        fork: undefined,
      };
      this.prefixes.push(prefix);
      next.set(right, prefix);
      if (!this.grammar.symbols.isTerminal(right)) extensions.push(prefix);
    }
    return { completions, next, extensions };
  }

  /** What begins with nothing is reached by no word, so it is opened beforehand. */
  private openEmptyBeginnings(nullable: SymbolSet): void {
    const { lhs, rhs } = this.rules;
    for (let rule = 0; rule < lhs.length; rule++) {
      const end = rhs.first[rule + 1];
      let place = rhs.first[rule];
      for (let item = rhs.values[place]; place < end && nullable[rhs.values[place]] && ++place < end;) {
        const prefix = this.fork(item).next!.get(rhs.values[place])!;
        if (!prefix.followsEmpty) append(this.afterEmpty, prefix.right, prefix);
        prefix.followsEmpty = true;
        item = prefix.item;
      }
      if (place === end) append(this.emptyRules, lhs[rule], rule);
    }
  }
}

/** Returns whether some rule has no first symbol. */
function linkByFirstSymbol({ rhs, count }: RuleTable, firstRule: Int32Array, nextRule: Int32Array): boolean {
  const { first, values } = rhs;
  let hasEmptyRules = false;
  for (let rule = count - 1; rule >= 0; rule--) {
    if (first[rule] === first[rule + 1]) hasEmptyRules = true;
    else {
      const symbol = values[first[rule]];
      nextRule[rule] = firstRule[symbol];
      firstRule[symbol] = rule;
    }
  }
  return hasEmptyRules;
}
