import { type Lists, listsByKey } from '../base/integer-lists';
import { lazy } from '../base/memoize';
import type { Grammar, Rule } from './grammar';

/**
 * A grammar's rules as flat arrays of numbers, by the rule's index. Work that follows every keystroke reads
 * these, since making an object for each rule would take longer than all the rest of that work.
 */
export class RuleTable {
  /** By symbol: the rules that rewrite it. */
  readonly byLeftSide = lazy((): Lists => listsByKey(this.symbolCount, this.lhs));

  /** By symbol: the rules whose right side has it, once for each occurrence. */
  readonly byRightSide = lazy((): Lists => {
    const { first, values } = this.rhs;
    const ruleOf = new Int32Array(values.length);
    for (let rule = 0, at = 0; at < values.length; rule++) while (at < first[rule + 1]) ruleOf[at++] = rule;
    return listsByKey(this.symbolCount, values, ruleOf);
  });

  constructor(
    readonly symbolCount: number,
    readonly lhs: Int32Array,
    readonly rhs: Lists,
    /** Absent in a grammar without weights, where each is 1. */
    readonly weights?: Float64Array,
  ) {}

  get count(): number {
    return this.lhs.length;
  }

  lengthOf(rule: number): number {
    return this.rhs.first[rule + 1] - this.rhs.first[rule];
  }
}

const tables = new WeakMap<Grammar, RuleTable>();
const ruleMakers = new WeakMap<Grammar, (index: number) => Rule>();

export function ruleTable(grammar: Grammar): RuleTable {
  if (!tables.has(grammar)) tables.set(grammar, tabulate(grammar));
  return tables.get(grammar)!;
}

/** The same as `grammar.rules[index]`, but the other rules need not be made. */
export function ruleAt(grammar: Grammar, index: number): Rule {
  return ruleMakers.get(grammar)?.(index) ?? grammar.rules[index];
}

/** A grammar whose rules are made from its table when they are first asked for. */
export function grammarFromTable(
  fields: Omit<Grammar, 'rules'>,
  table: RuleTable,
  rangeOf: (index: number) => Rule['range'],
): Grammar {
  const made = lazy(() => new Array<Rule>(table.count));
  const { first, values } = table.rhs;
  const ruleOf = (index: number): Rule => {
    if (made()[index]) return made()[index];
    const rhs = new Array<number>(table.lengthOf(index));
    for (let at = 0; at < rhs.length; at++) rhs[at] = values[first[index] + at];
    const weight = table.weights?.[index] ?? 1;
    return (made()[index] = { lhs: table.lhs[index], rhs, weight, range: rangeOf(index) });
  };
  const rules = lazy(() => Array.from(table.lhs, (_, index) => ruleOf(index)));
  const grammar = {
    ...fields,
    get rules() {
      return rules();
    },
  };
  tables.set(grammar, table);
  ruleMakers.set(grammar, ruleOf);
  return grammar;
}

function tabulate({ symbols, rules }: Grammar): RuleTable {
  const first = new Int32Array(rules.length + 1);
  rules.forEach(({ rhs }, at) => (first[at + 1] = first[at] + rhs.length));
  const [lhs, values] = [new Int32Array(rules.length), new Int32Array(first[rules.length])];
  rules.forEach((rule, at) => {
    lhs[at] = rule.lhs;
    for (let place = 0; place < rule.rhs.length; place++) values[first[at] + place] = rule.rhs[place];
  });
  const weighs = rules.some(({ weight }) => weight !== 1);
  const weights = weighs ? Float64Array.from(rules, ({ weight }) => weight) : undefined;
  return new RuleTable(symbols.size, lhs, { first, values }, weights);
}
