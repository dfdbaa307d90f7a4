import { append, runs } from '../base/lists';
import { type Grammar, type Rule, ruleKey } from '../grammar/grammar';
import type { SymbolId } from '../grammar/symbols';
import type { Alternative, GrammarFile, Statement } from '../notation/grammar-file';

/** Where in a file the rules of a target grammar go. */
export interface Placement {
  /** For each rule of the file, the target's rule with the same sides, if it has one. */
  readonly kept: readonly (Rule | undefined)[];
  /** What stands in the place of each written alternative: itself if it is kept, and new rules. */
  readonly slots: ReadonlyMap<Alternative, readonly Rule[]>;
  /** The rules of each left side that the file lacks, by the statement they follow. -1 is before the first. */
  readonly newcomers: ReadonlyMap<number, readonly (readonly Rule[])[]>;
}

/**
 * A new rule goes where its range is, if a sibling is written there, and otherwise next to the sibling before it.
 * A new left side follows the run of statements that its range lies in.
 */
export function placeRules(file: GrammarFile, target: Grammar): Placement {
  const { statements, grammar } = file;
  const indexOf = new Map(grammar.rules.map((rule, at) => [ruleKey(rule), at]));
  const writings = grammar.rules.map((): Alternative[] => []);
  const slots = new Map<Alternative, Rule[]>();
  const byStart = new Map<number, { alternative: Alternative; statement: number }>();
  const latest = new Map<SymbolId, Alternative>();
  statements.forEach(({ lhs, alternatives }, statement) => {
    if (!latest.has(lhs.symbol)) latest.set(lhs.symbol, alternatives[0]);
    for (const alternative of alternatives) {
      for (const rule of alternative.rules ?? [alternative.rule]) writings[rule].push(alternative);
      slots.set(alternative, []);
      byStart.set(alternative.range.start, { alternative, statement });
    }
  });

  const kept = grammar.rules.map((): Rule | undefined => undefined);
  const unwritten = new Map<SymbolId, Rule[]>();
  for (const rule of target.rules) {
    const index = indexOf.get(ruleKey(rule));
    const origin = byStart.get(rule.range.start);
    if (target.symbols.isHelper(rule.lhs)) {
      // No line writes it. Reading back shows whether it is as it was.
      if (index !== undefined) kept[index] = rule;
    } else if (index !== undefined) {
      kept[index] = rule;
      for (const alternative of writings[index]) slots.get(alternative)!.push(rule);
      latest.set(rule.lhs, writings[index][0]);
    } else if (latest.has(rule.lhs)) {
      if (origin && statements[origin.statement].lhs.symbol === rule.lhs)
        latest.set(rule.lhs, origin.alternative);
      slots.get(latest.get(rule.lhs)!)!.push(rule);
    } else {
      append(unwritten, rule.lhs, rule);
    }
  }

  const runEnds = runEndsOf(statements);
  const newcomers = new Map<number, Rule[][]>();
  for (const [lhs, rules] of [...unwritten].sort(([, [a]], [, [b]]) => inWrittenOrder(a, b))) {
    const origin = byStart.get(rules[0].range.start);
    const after = origin ? runEnds[origin.statement] : statements.length - 1;
    append(newcomers, lhs === target.start ? -1 : after, rules);
  }
  return { kept, slots, newcomers };
}

/** The rules of new symbols go in the order of the rules that they came from, then of their making. */
export function inWrittenOrder(a: Rule, b: Rule): number {
  return a.range.start - b.range.start || a.lhs - b.lhs;
}

/** For each statement, the last of the unbroken run of statements with its left side. */
function runEndsOf(statements: readonly Statement[]): number[] {
  const isSameSide = (a: number, b: number): boolean => statements[a].lhs.symbol === statements[b].lhs.symbol;
  return runs([...statements.keys()], isSameSide).flatMap((run) => run.fill(run[run.length - 1]));
}
