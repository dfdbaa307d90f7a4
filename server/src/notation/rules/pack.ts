import { NONE } from '../../base/integer-lists';
import { PairMap } from '../../base/pair-map';
import type { TextRange } from '../../base/text';
import { type NameId, NamePool } from '../../grammar/symbols';
import { rangeOfAlternative, rangeOfRule, type ScannedRule } from '../lines/scanned';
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
  readonly unread: { readonly range: TextRange; readonly lhs?: TextRange & { readonly name: NameId } }[];
}

/** Tells terminals from nonterminals, and numbers the names and rules in the pool. */
export function packRules(rules: readonly ScannedRule[], reading: Reading, pool: RulePool): PackedRules {
  const { syntax } = reading;
  const {
    tokens,
    alternatives,
    statements,
    weights,
    details,
    unread,
  }: Omit<PackedRules<number[]>, 'names'> = {
    tokens: { name: [], range: [] },
    alternatives: { rule: [], lhs: [], firstToken: [0], range: [], weightRange: [] },
    statements: { firstAlternative: [0], range: [], lhsRange: [], arrow: [] },
    weights: [],
    details: [],
    unread: [],
  };
  const names = new Set<NameId>();
  const add = (column: number[], { start, end }: TextRange): number => column.push(start, end);
  const hasWeights = rules.some((rule) => rule.alternatives.some(({ weight }) => weight));
  let lhs = { written: '', name: NONE, rule: 0 };
  for (const rule of rules) {
    const { head, fault } = rule;
    const isNamed = !fault || isOneName(head);
    if (isNamed && head.name !== lhs.written) {
      const name = pool.names.idOf(head.name, false);
      lhs = { written: head.name, name, rule: pool.extend(0, name) };
      names.add(name);
    }
    if (fault) {
      unread.push({ range: rangeOfRule(rule), lhs: isNamed ? { ...head.lhs, name: lhs.name } : undefined });
      continue;
    }
    for (const alternative of rule.alternatives) {
      let id = lhs.rule;
      for (const token of alternative.tokens) {
        const name = pool.names.idOf(token.name, isTerminal(token, reading));
        id = pool.extend(id, name);
        names.add(name);
        tokens.name.push(name);
        add(tokens.range, token);
      }
      if (syntax) {
        details.push(syntax.detailOf(rule, alternative, reading));
        id = pool.extend(id, pool.names.idOf(details[details.length - 1].key, true));
      }
      alternatives.rule.push(id);
      alternatives.lhs.push(lhs.name);
      alternatives.firstToken.push(tokens.name.length);
      add(alternatives.range, rangeOfAlternative(alternative));
      if (!hasWeights) continue;
      weights.push(alternative.weight ? valueOf(alternative.weight.number) : NaN);
      add(alternatives.weightRange, alternative.weight ?? alternative.opener);
    }
    statements.firstAlternative.push(alternatives.rule.length);
    add(statements.range, rangeOfRule(rule));
    add(statements.lhsRange, rule.left ?? head.lhs);
    add(statements.arrow, head.arrow);
  }
  const columns = {
    tokens: compact(tokens),
    alternatives: compact(alternatives),
    statements: compact(statements),
  };
  return { ...columns, names: new Int32Array([...names]), weights, details, unread };
}

function compact<Name extends string>(columns: Record<Name, number[]>): Record<Name, Int32Array> {
  const entries = Object.entries<number[]>(columns).map(([name, column]) => [name, new Int32Array(column)]);
  return Object.fromEntries(entries) as Record<Name, Int32Array>;
}
