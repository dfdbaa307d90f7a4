import { nullableSymbols, type SymbolSet } from '../../analysis/symbol-sets';
import { NONE } from '../../base/integer-lists';
import { append } from '../../base/lists';
import { memoize } from '../../base/memoize';
import { PairMap } from '../../base/pair-map';
import type { Grammar } from '../../grammar/grammar';
import { type RuleTable, ruleTable } from '../../grammar/rule-table';
import type { SymbolId } from '../../grammar/symbols';
import { withRoom } from './tables';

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
}

/** How the rules that begin with an item go on: a record in `Trie.lists`, whose own lists follow it. */
export const enum Fork {
  /** The rules that end at the item, up to here. */
  CompletionsEnd,
  /** The prefixes that are one nonterminal longer, up to here. */
  ExtensionsEnd,
  /** 1 if some rule goes on with a terminal. Those can be too many to go through. */
  TakesWords,
  Size,
}

export const enum Completion {
  Lhs,
  Rule,
  Size,
}

export const enum Extension {
  Right,
  Prefix,
  Parents,
  Size,
}

/** Room for those of a sentence or two. */
const FIRST_PREFIXES = 1023;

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
  /** All that the parser reads at each node, end to end: objects would scatter it over memory. */
  readonly lists: number[] = [NONE];
  /** By item: places in `lists`, or 0 until they are asked for. */
  private forks: Int32Array;
  private parents: Int32Array;
  private readonly prefixOf = new PairMap(FIRST_PREFIXES);
  /** The rules with one first symbol are a linked list. */
  private readonly firstRule: Int32Array;
  private readonly nextRule: Int32Array;
  private readonly roots = new Map<SymbolId, Branch>();
  private readonly prefixes: Branch[] = [];

  constructor(readonly grammar: Grammar) {
    this.rules = ruleTable(grammar);
    this.symbolCount = this.rules.symbolCount;
    this.logWeights = this.rules.weights?.map(Math.log);
    this.forks = new Int32Array(this.symbolCount + FIRST_PREFIXES);
    this.parents = new Int32Array(this.forks.length);
    this.firstRule = new Int32Array(this.symbolCount).fill(NONE);
    this.nextRule = new Int32Array(this.rules.count);
    const hasEmptyRules = linkByFirstSymbol(this.rules, this.firstRule, this.nextRule);
    this.nullable = hasEmptyRules ? nullableSymbols(grammar) : undefined;
    if (this.nullable) this.openEmptyBeginnings(this.nullable);
  }

  branch(item: Item): Branch {
    if (item >= this.symbolCount) return this.prefixes[item - this.symbolCount];
    return this.roots.get(item) ?? this.plant(item);
  }

  /** The place of the item's Fork in `lists`. */
  fork(item: Item): number {
    return this.forks[item] || this.open(this.branch(item));
  }

  /** The item that is one symbol longer, or NONE. */
  extend(item: Item, symbol: SymbolId): Item {
    this.fork(item);
    return this.prefixOf.get(item, symbol);
  }

  /** The place in `lists` of the left sides of the rules that begin with the item. NONE ends them. */
  parentsOf(item: Item): number {
    return this.parents[item] || (this.parents[item] = this.listParents(this.branch(item).rules));
  }

  /** The item of the first `length` symbols of a rule, by default all of them; NONE if that is none. */
  itemOf(rule: number, length = this.rules.lengthOf(rule)): Item {
    const { first, values } = this.rules.rhs;
    let item = length > 0 ? values[first[rule]] : NONE;
    for (let at = 1; at < length; at++) item = this.extend(item, values[first[rule] + at]);
    return item;
  }

  private plant(symbol: SymbolId): Branch {
    const rules: number[] = [];
    for (let rule = this.firstRule[symbol]; rule !== NONE; rule = this.nextRule[rule]) rules.push(rule);
    const root = newBranch(symbol, NONE, symbol, 1, rules);
    this.roots.set(symbol, root);
    return root;
  }

  private listParents(rules: readonly number[]): number {
    const { lists } = this;
    const first = lists.length;
    // A symbol's rules mostly stand together, and a parent that is listed twice does no harm.
    for (let at = 0, last = NONE; at < rules.length; at++) {
      if (this.rules.lhs[rules[at]] !== last) lists.push((last = this.rules.lhs[rules[at]]));
    }
    lists.push(NONE);
    return first;
  }

  private open({ item: left, length, rules }: Branch): number {
    const { lists, prefixes } = this;
    const { lhs, rhs } = this.rules;
    const completions: number[] = [];
    const firstPrefix = prefixes.length;
    for (let at = 0; at < rules.length; at++) {
      const rule = rules[at];
      const place = rhs.first[rule] + length;
      if (place === rhs.first[rule + 1]) completions.push(rule);
      else this.addToPrefix(rule, left, rhs.values[place], length + 1);
    }
    const extensions = prefixes
      .slice(firstPrefix)
      .filter(({ right }) => !this.grammar.symbols.isTerminal(right));
    for (const { item } of extensions) this.parentsOf(item);
    const takesWords = Number(prefixes.length - firstPrefix > extensions.length);
    const fork = lists.push(NONE, NONE, takesWords) - Fork.Size;
    for (const rule of completions) lists.push(lhs[rule], rule);
    lists[fork + Fork.CompletionsEnd] = lists.length;
    for (const { right, item } of extensions) lists.push(right, item, this.parents[item]);
    lists[fork + Fork.ExtensionsEnd] = lists.length;
    return (this.forks[left] = fork);
  }

  private addToPrefix(rule: number, left: Item, right: SymbolId, length: number): void {
    const known = this.prefixOf.get(left, right);
    if (known !== NONE) return void this.branch(known).rules.push(rule);
    const item = this.symbolCount + this.prefixes.length;
    this.prefixOf.add(left, right, item);
    this.forks = withRoom(this.forks, item + 1);
    this.parents = withRoom(this.parents, item + 1);
    this.prefixes.push(newBranch(item, left, right, length, [rule]));
  }

  /** What begins with nothing is reached by no word, so it is opened beforehand. */
  private openEmptyBeginnings(nullable: SymbolSet): void {
    const { lhs, rhs } = this.rules;
    for (let rule = 0; rule < lhs.length; rule++) {
      const end = rhs.first[rule + 1];
      let place = rhs.first[rule];
      for (let item = rhs.values[place]; place < end && nullable[rhs.values[place]] && ++place < end;) {
        const prefix = this.branch(this.extend(item, rhs.values[place]));
        if (!prefix.followsEmpty) append(this.afterEmpty, prefix.right, prefix);
        prefix.followsEmpty = true;
        item = prefix.item;
      }
      if (place === end) append(this.emptyRules, lhs[rule], rule);
    }
  }
}

function newBranch(item: Item, left: Item, right: SymbolId, length: number, rules: number[]): Branch {
  return { item, left, right, length, rules, followsEmpty: false };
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
