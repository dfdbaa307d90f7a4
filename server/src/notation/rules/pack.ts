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
 * memory. A column of ranges has two numbers for each row.
 */
export interface PackedRules<Column = Int32Array> {
  /** Each left side, then the symbols of its alternatives. */
  readonly tokens: { readonly name: Column; readonly range: Column };
  readonly alternatives: {
    /** Its number in the pool. */
    readonly rule: Column;
    readonly statement: Column;
    readonly tokens: Column;
    readonly range: Column;
    /** Empty in a passage without weights. */
    readonly weightRange: Column;
  };
  readonly statements: {
    readonly lhsToken: Column;
    readonly alternatives: Column;
    readonly range: Column;
    readonly arrow: Column;
  };
  /** By alternative, NaN where none is written. Empty in a passage without weights. */
  readonly weights: number[];
  /** By alternative. Empty in a plain grammar. */
  readonly details: RuleDetail[];
  readonly unread: { readonly range: TextRange; readonly lhsToken?: number }[];
}

/** Tells terminals from nonterminals, and numbers the names and rules in the pool. */
export function packRules(rules: readonly ScannedRule[], reading: Reading, pool: RulePool): PackedRules {
  const packed: PackedRules<number[]> = {
    tokens: { name: [], range: [] },
    alternatives: { rule: [], statement: [], tokens: [], range: [], weightRange: [] },
    statements: { lhsToken: [], alternatives: [], range: [], arrow: [] },
    weights: [],
    details: [],
    unread: [],
  };
  const { tokens, alternatives, statements, weights, details, unread } = packed;
  const { syntax } = reading;
  const add = (column: number[], { start, end }: TextRange): number => column.push(start, end);
  const hasWeights = rules.some((rule) => rule.alternatives.some(({ weight }) => weight));
  let lhs = { name: '', id: NONE, rule: 0 };
  for (const rule of rules) {
    const { head, fault } = rule;
    const lhsToken = !fault || isOneName(head) ? tokens.name.length : undefined;
    if (lhsToken !== undefined) {
      if (head.name !== lhs.name) {
        const id = pool.names.idOf(head.name, false);
        lhs = { name: head.name, id, rule: pool.extend(0, id) };
      }
      tokens.name.push(lhs.id);
      add(tokens.range, rule.left ?? head.lhs);
    }
    if (fault) {
      unread.push({ range: rangeOfRule(rule), lhsToken });
      continue;
    }
    statements.alternatives.push(
      alternatives.rule.length,
      alternatives.rule.length + rule.alternatives.length,
    );
    for (const alternative of rule.alternatives) {
      alternatives.tokens.push(tokens.name.length, tokens.name.length + alternative.tokens.length);
      let id = lhs.rule;
      for (const token of alternative.tokens) {
        const name = pool.names.idOf(token.name, isTerminal(token, reading));
        id = pool.extend(id, name);
        tokens.name.push(name);
        add(tokens.range, token);
      }
      if (syntax) {
        details.push(syntax.detailOf(rule, alternative, reading));
        id = pool.extend(id, pool.names.idOf(details[details.length - 1].key, true));
      }
      alternatives.rule.push(id);
      alternatives.statement.push(statements.lhsToken.length);
      add(alternatives.range, rangeOfAlternative(alternative));
      if (!hasWeights) continue;
      weights.push(alternative.weight ? valueOf(alternative.weight.number) : NaN);
      add(alternatives.weightRange, alternative.weight ?? alternative.opener);
    }
    statements.lhsToken.push(lhsToken!);
    add(statements.range, rangeOfRule(rule));
    add(statements.arrow, head.arrow);
  }
  return {
    ...packed,
    tokens: compact(tokens),
    alternatives: compact(alternatives),
    statements: compact(statements),
  };
}

function compact<Name extends string>(columns: Record<Name, number[]>): Record<Name, Int32Array> {
  const entries = Object.entries<number[]>(columns).map(([name, column]) => [name, new Int32Array(column)]);
  return Object.fromEntries(entries) as Record<Name, Int32Array>;
}
