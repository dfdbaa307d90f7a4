import { NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import { rangeOf, type TextRange } from '../../base/text';
import { type NameId, NamePool } from '../../grammar/symbols';
import type { WrittenWeight } from '../grammar-file';
import {
  type DerivedRule,
  rangeOfAlternative,
  rangeOfRule,
  type ScannedAlternative,
  type ScannedRule,
  type Token,
} from '../lines/scanned';
import { valueOf } from '../lines/weights';
import { isTerminal, type Reading, type RuleDetail } from '../reading';
import { isOneName } from './faults';

/** Numbers every rule that some version of a file has had, so that a repeat is found without comparing. */
export class RulePool {
  readonly names = new NamePool();
  /** A rule is numbered one symbol at a time, and 0 stands before the first. */
  size = 1;
  private readonly longer = new PairMap();

  extend(rule: number, name: NameId): number {
    const known = this.longer.get(rule, name);
    if (known !== NONE) return known;
    this.longer.add(rule, name, this.size);
    return this.size++;
  }
}

/**
 * The statements of a passage as columns of numbers: objects for them all would be most of a large grammar's
 * memory. A column of ranges has two numbers for each row, and a `first` column one more row, as `Lists` has.
 */
export interface PackedRules<Column = Int32Array> {
  /** Each once, in the order written. */
  readonly names: Column;
  /** The symbols of the right sides. */
  readonly tokens: Record<'name' | 'range', Column>;
  /** `rule` is its number in the pool. `weightRange` is empty in a passage without weights. */
  readonly alternatives: Record<'rule' | 'lhs' | 'firstToken' | 'range' | 'weightRange', Column>;
  readonly statements: Record<'firstAlternative' | 'range' | 'lhsRange' | 'arrow', Column>;
  /** By alternative, NaN where none is written. Empty in a passage without weights. */
  readonly weights: number[];
  /** By alternative. Empty in a plain grammar. */
  readonly details: RuleDetail[];
  /** By statement, for those with shorthand: its alternatives as written. The columns have the rules that it stands for. */
  readonly shorthand: Map<number, ShorthandAlternative[]>;
  readonly helpers: NameId[];
  readonly unread: { readonly range: TextRange; readonly lhs?: TextRange & { readonly name: NameId } }[];
}

export interface ShorthandAlternative {
  readonly range: TextRange;
  readonly tokens: readonly (TextRange & { readonly name: NameId })[];
  readonly weight?: WrittenWeight;
  /** The rows of `alternatives` that it gives, but for those of helpers. */
  readonly rows: number[];
}

/** Tells terminals from nonterminals, and numbers the names and rules in the pool. */
export function packRules(rules: readonly ScannedRule[], reading: Reading, pool: RulePool): PackedRules {
  const hasWeights = rules.some((rule) => rule.alternatives.some(({ weight }) => weight));
  const packer = new Packer(reading, pool, hasWeights);
  for (const rule of rules) packer.add(rule);
  const { tokens, alternatives, statements, ...rest } = packer.packed;
  const columns = {
    tokens: compact(tokens),
    alternatives: compact(alternatives),
    statements: compact(statements),
  };
  return { ...columns, ...rest, names: new Int32Array([...packer.names]) };
}

class Packer {
  readonly names = new Set<NameId>();
  readonly packed: Omit<PackedRules<number[]>, 'names'> = {
    tokens: { name: [], range: [] },
    alternatives: { rule: [], lhs: [], firstToken: [0], range: [], weightRange: [] },
    statements: { firstAlternative: [0], range: [], lhsRange: [], arrow: [] },
    weights: [],
    details: [],
    shorthand: new Map(),
    helpers: [],
    unread: [],
  };
  private lhs = { written: '', name: NONE };

  constructor(
    private readonly reading: Reading,
    private readonly pool: RulePool,
    private readonly hasWeights: boolean,
  ) {}

  add(rule: ScannedRule): void {
    const { head, fault, left, alternatives, derived } = rule;
    const { statements, unread } = this.packed;
    const isNamed = !fault || isOneName(head);
    if (isNamed && head.name !== this.lhs.written)
      this.lhs = { written: head.name, name: this.idOf(head.name, false) };
    const { name } = this.lhs;
    if (fault)
      return void unread.push({ range: rangeOfRule(rule), lhs: isNamed ? { ...head.lhs, name } : undefined });
    if (derived) this.addShorthand(rule, derived);
    else {
      for (const alternative of alternatives) {
        const { tokens, weight } = alternative;
        const detail =
          left && this.detailOf(left, tokens, alternative === alternatives[0] ? [left, ...tokens] : tokens);
        this.addRule(name, tokens, alternative, weight && valueOf(weight.number), detail);
      }
    }
    statements.firstAlternative.push(this.packed.alternatives.rule.length);
    addRange(statements.range, rangeOfRule(rule));
    addRange(statements.lhsRange, left ?? head.lhs);
    addRange(statements.arrow, head.arrow);
  }

  private addShorthand({ left, alternatives }: ScannedRule, derived: readonly DerivedRule[]): void {
    const { shorthand, helpers, statements } = this.packed;
    const written = alternatives.map((alternative): ShorthandAlternative => {
      const { tokens, weight } = alternative;
      return {
        range: rangeOfAlternative(alternative),
        tokens: tokens.map((token) => ({
          ...rangeOf(token),
          name: this.idOf(token.name, isTerminal(token, this.reading)),
        })),
        weight: weight && { ...rangeOf(weight), value: valueOf(weight.number) },
        rows: [],
      };
    });
    shorthand.set(statements.firstAlternative.length - 1, written);
    derived.forEach(({ helper, tokens, source, weight }, at) => {
      const lhs = helper ? this.idOf(helper.name, false) : this.lhs.name;
      if (helper) helpers.push(lhs);
      else written[source].rows.push(this.packed.alternatives.rule.length);
      const all = left && at === 0 ? [left, ...alternatives.flatMap((each) => each.tokens)] : [];
      this.addRule(
        lhs,
        tokens,
        alternatives[source],
        weight,
        left && this.detailOf(helper ?? left, tokens, all),
      );
    });
  }

  private addRule(
    lhs: NameId,
    right: readonly Token[],
    source: ScannedAlternative,
    weight = NaN,
    detail?: RuleDetail,
  ): void {
    const { pool, reading } = this;
    const { tokens, alternatives, weights, details } = this.packed;
    let id = pool.extend(0, lhs);
    for (const token of right) {
      const name = this.idOf(token.name, isTerminal(token, reading));
      id = pool.extend(id, name);
      tokens.name.push(name);
      addRange(tokens.range, token);
    }
    if (detail) {
      details.push(detail);
      id = pool.extend(id, pool.names.idOf(detail.key, true));
    }
    alternatives.rule.push(id);
    alternatives.lhs.push(lhs);
    alternatives.firstToken.push(tokens.name.length);
    addRange(alternatives.range, rangeOfAlternative(source));
    if (!this.hasWeights) return;
    weights.push(weight);
    addRange(alternatives.weightRange, source.weight ?? source.opener);
  }

  private detailOf(left: Token, right: readonly Token[], written: readonly Token[]): RuleDetail {
    return this.reading.syntax!.detailOf(left, right, written, this.reading);
  }

  private idOf(written: string, terminal: boolean): NameId {
    const name = this.pool.names.idOf(written, terminal);
    this.names.add(name);
    return name;
  }
}

function addRange(column: number[], { start, end }: TextRange): void {
  column.push(start, end);
}

function compact<Name extends string>(columns: Record<Name, number[]>): Record<Name, Int32Array> {
  const entries = Object.entries<number[]>(columns).map(([name, column]) => [name, new Int32Array(column)]);
  return Object.fromEntries(entries) as Record<Name, Int32Array>;
}
