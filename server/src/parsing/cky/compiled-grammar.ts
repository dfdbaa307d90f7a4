import { nullableSymbols } from '../../analysis/symbol-sets';
import { type Lists, listsByKey, NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import type { Grammar } from '../../grammar/grammar';

/** What a cell holds: a symbol, or, numbered after the symbols, the first two or more symbols of a right side. */
export type Item = number;

/**
 * The right sides as a trie, which makes any grammar binary without changing its trees:
 *
 *     prefix → left[prefix] right[prefix]        where left is an item and right a symbol
 *     lhs[rule] → body[rule]                     where body is an item, or NONE for an empty rule
 *
 * Unit and empty rules stay as they are (Lange and Leiß, 2009). Compiling is linear in the grammar's size.
 */
export class CompiledGrammar {
  readonly symbolCount: number;
  readonly itemCount: number;
  readonly lhs: Int32Array;
  readonly body: Int32Array;
  readonly logWeight: Float64Array;
  readonly left: Int32Array;
  readonly right: Int32Array;
  /** The left side of every rule that begins with a prefix, or NONE if they differ. */
  readonly onlyLhs: Int32Array;
  /** The prefix made of an item and a symbol. */
  readonly prefixes: PairMap;
  /** 1 for each item that derives the empty string. */
  readonly nullable: Uint8Array;
  /** By item: the rules whose body it is. */
  readonly completions: Lists;
  /** By item: the prefixes that add a nonterminal to it. Terminals can be too many to list; ask `prefixes`. */
  readonly extensions: Lists;
  /** By item: the prefixes that it makes with an empty right part, and with an empty left part. */
  readonly withEmptyRight: Lists;
  readonly withEmptyLeft: Lists;
  /** By symbol: its rules that derive the empty string. */
  readonly emptyRules: Lists;

  constructor(readonly grammar: Grammar) {
    const { rules, symbols } = grammar;
    const capacity = rules.reduce((sum, { rhs }) => sum + Math.max(rhs.length - 1, 0), 0);
    this.symbolCount = symbols.size;
    this.lhs = new Int32Array(rules.length);
    this.body = new Int32Array(rules.length);
    this.logWeight = new Float64Array(rules.length);
    this.left = new Int32Array(symbols.size + capacity).fill(NONE);
    this.right = this.left.slice();
    this.onlyLhs = this.left.slice();
    this.prefixes = new PairMap(capacity);
    this.itemCount = this.buildTrie();
    const nullable = (this.nullable = this.findNullable());

    const { lhs, body, itemCount } = this;
    const left = this.left.subarray(0, itemCount);
    const right = this.right.subarray(0, itemCount);
    const byItem = (keys: Int32Array, isListed: (at: number) => boolean | number): Lists =>
      listsByKey(
        itemCount,
        keys.map((key, at) => (key !== NONE && isListed(at) ? key : NONE)),
      );
    this.completions = listsByKey(itemCount, body);
    this.extensions = byItem(left, (prefix) => !symbols.isTerminal(right[prefix]));
    this.withEmptyRight = byItem(left, (prefix) => nullable[right[prefix]]);
    this.withEmptyLeft = byItem(right, (prefix) => nullable[left[prefix]]);
    this.emptyRules = byItem(lhs, (rule) => body[rule] === NONE || nullable[body[rule]]);
  }

  /** Returns the number of items. A prefix is numbered after its own beginning. */
  private buildTrie(): number {
    const { left, right, onlyLhs, prefixes } = this;
    let itemCount = this.symbolCount;
    this.grammar.rules.forEach(({ lhs, rhs, weight }, rule) => {
      let item = rhs.length > 0 ? rhs[0] : NONE;
      for (let at = 1; at < rhs.length; at++) {
        let prefix = prefixes.get(item, rhs[at]);
        if (prefix === NONE) {
          prefix = itemCount++;
          prefixes.add(item, rhs[at], prefix);
          left[prefix] = item;
          right[prefix] = rhs[at];
          onlyLhs[prefix] = lhs;
        } else if (onlyLhs[prefix] !== lhs) onlyLhs[prefix] = NONE;
        item = prefix;
      }
      this.lhs[rule] = lhs;
      this.body[rule] = item;
      this.logWeight[rule] = Math.log(weight);
    });
    return itemCount;
  }

  private findNullable(): Uint8Array {
    const nullable = new Uint8Array(this.itemCount);
    if (!this.body.includes(NONE)) return nullable;
    nullable.set(nullableSymbols(this.grammar));
    for (let prefix = this.symbolCount; prefix < this.itemCount; prefix++) {
      nullable[prefix] = nullable[this.left[prefix]] & nullable[this.right[prefix]];
    }
    return nullable;
  }
}
