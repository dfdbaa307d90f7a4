import { t } from '@vscode/l10n';
import { type Control, Refusal } from '../../../base/control';
import { LIMITS } from '../../../base/limits';
import { append } from '../../../base/lists';
import { memoize } from '../../../base/memoize';
import { ruleKey } from '../../../grammar/grammar';
import type { SymbolId } from '../../../grammar/symbols';
import { carriedFeatures, without } from './carried';
import { Overgrown } from './compounds';
import type { FeatureGrammar, FeatureRule } from './feature-grammar';
import { nameOf } from './spell';
import { atomsAgree, Unifier } from './unifier';
import { keyOf, type Structure, type Value, valuesWithin, type Variable } from './values';

/** A terminal, or a nonterminal with its features. An automaton makes each only once. */
export interface Category {
  readonly symbol: SymbolId;
  readonly structure?: Structure;
  /** How many clashes were forgiven to build it. */
  readonly faults: number;
}

/** What is left of all the rules after some sequence of categories. */
export interface State {
  /** The rules that go on, by their next symbol. */
  readonly waiting: ReadonlyMap<SymbolId, readonly Item[]>;
  /** What the sequence makes. As in NLTK, rules that have become identical make it once. */
  readonly results: readonly { readonly category: Category; readonly rules: number[] }[];
  readonly next: Map<Category, State | undefined>;
}

/** A rule with a dot, and the values of those of its variables that still matter. */
interface Item {
  readonly rule: number;
  readonly dot: number;
  readonly values: readonly (Value | undefined)[];
  readonly faults: number;
}

interface AutomatonOptions {
  /** How many clashes one category may rest on. */
  readonly tolerance?: number;
  readonly keepsCarried?: boolean;
  readonly uses?: (rule: FeatureRule) => boolean;
}

/**
 * Reads right sides a category at a time, for all rules at once. It is deterministic, so no tree is found twice,
 * and is built as it is used, so no unification is done twice, in one sentence or across them.
 */
export class Automaton {
  readonly initial: State;
  /** How many characters the stored keys have, as a measure of its memory. */
  size = 0;
  private readonly omitted: ReadonlySet<string>;
  private readonly planOf: (rule: number) => Plan;
  private readonly tolerance: number;
  private readonly states = new Map<string, State>();
  private readonly categories = new Map<string, Category>();

  constructor(
    private readonly grammar: FeatureGrammar,
    { tolerance = 0, keepsCarried = false, uses = () => true }: AutomatonOptions = {},
  ) {
    this.tolerance = tolerance;
    this.planOf = plansOf(grammar);
    this.omitted = keepsCarried ? new Set() : carriedFeatures(grammar);
    this.initial = this.stateOf(
      grammar.rules.flatMap((each, rule) => (uses(each) ? [{ rule, dot: 0, values: [], faults: 0 }] : [])),
    );
  }

  word(symbol: SymbolId): Category {
    return this.intern(String(symbol), { symbol, faults: 0 });
  }

  /** Undefined if no rule goes on with the category. Throws Refusal if features grow past the limits. */
  step(state: State, category: Category, control: Control): State | undefined {
    control.check();
    const known = state.next.get(category);
    if (known || state.next.has(category)) return known;
    const items: Item[] = [];
    for (const item of state.waiting.get(category.symbol) ?? []) {
      control.check();
      const advanced = withinLimits(this.grammar.rules[item.rule], () => this.advance(item, category));
      if (advanced) items.push(advanced);
    }
    let next: State | undefined;
    if (items.length > 0) {
      const key = items
        .map(({ rule, dot, faults, values }) => `${rule} ${dot} ${faults} ${keyOf(values)}`)
        .join('\n');
      next = this.states.get(key);
      if (!next) {
        this.states.set(key, (next = this.stateOf(items)));
        this.size += key.length;
      }
    }
    state.next.set(category, next);
    return next;
  }

  private advance({ rule, dot, values, faults: before }: Item, found: Category): Item | undefined {
    const faults = before + found.faults;
    if (faults > this.tolerance) return undefined;
    const wanted = this.grammar.rules[rule].right[dot];
    if (!wanted || !found.structure) return { rule, dot: dot + 1, values, faults };
    if (faults === this.tolerance && !atomsAgree(wanted, found.structure)) return undefined;
    const { variables, lastUse } = this.planOf(rule);
    const unifier = new Unifier(this.tolerance - faults).bind(variables, values);
    if (!unifier.unify(wanted, found.structure)) return undefined;
    const kept = unifier.copy(variables.map((variable, at) => (lastUse[at] > dot ? variable : undefined)));
    return { rule, dot: dot + 1, values: kept, faults: faults + unifier.clashes.length };
  }

  private stateOf(items: readonly Item[]): State {
    const waiting = new Map<SymbolId, Item[]>();
    const finished = new Map<Category, Item[]>();
    for (const item of items) {
      const rule = this.grammar.rules[item.rule];
      if (item.dot < rule.rhs.length) append(waiting, rule.rhs[item.dot], item);
      else
        append(
          finished,
          withinLimits(rule, () => this.categoryOf(item)),
          item,
        );
    }
    const results = [...finished].flatMap(([category, makers]) => {
      const alike = new Map<string, number[]>();
      for (const item of makers) append(alike, makers.length > 1 ? this.instanceKey(item) : '', item.rule);
      return [...alike.values()].map((rules) => ({ category, rules }));
    });
    return { waiting, results, next: new Map() };
  }

  private categoryOf({ rule, values, faults }: Item): Category {
    const { lhs, left } = this.grammar.rules[rule];
    const [structure] = new Unifier()
      .bind(this.planOf(rule).variables, values)
      .copy([without(left, this.omitted)]);
    const key = `${faults} ${keyOf([structure])}`;
    if (key.length > LIMITS.featureCharacters) throw new Overgrown();
    return this.intern(key, { symbol: lhs, structure, faults });
  }

  private instanceKey({ rule, values }: Item): string {
    const { left, right } = this.grammar.rules[rule];
    return keyOf(new Unifier().bind(this.planOf(rule).variables, values).copy([left, ...right]), true);
  }

  private intern(key: string, category: Category): Category {
    const known = this.categories.get(key);
    if (known) return known;
    this.categories.set(key, category);
    this.size += key.length;
    return category;
  }
}

/** Does some work with a rule, and blames that rule if a value grows past the limits. */
export function withinLimits<Result>(rule: FeatureRule, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Overgrown)) throw error;
    throw new Refusal(
      t(
        'The features of {0} seem to grow without end: {1} has made a value that is past the limit on size. Check that the rule cannot apply to its own result for ever.',
        nameOf(rule.left),
        rule.written,
      ),
    );
  }
}

/** A rule's variables, each with the last place on the right side that needs its value. */
interface Plan {
  readonly variables: readonly Variable[];
  readonly lastUse: readonly number[];
}

/** Forgetting a value lets states merge. Rules with the same symbols forget none: they may turn out identical. */
const plansOf = memoize(({ rules }: FeatureGrammar): ((rule: number) => Plan) => {
  const bySymbols = new Map<string, FeatureRule[]>();
  for (const rule of rules) append(bySymbols, ruleKey(rule), rule);
  const plan = (rule: FeatureRule): Plan => {
    const hasTwin = bySymbols.get(ruleKey(rule))!.length > 1;
    const last = new Map<Variable, number>();
    [...rule.right, rule.left].forEach((category, at) => {
      for (const value of category ? valuesWithin(category) : [])
        if (value.kind === 'variable') last.set(value, hasTwin ? Infinity : at);
    });
    return { variables: [...last.keys()], lastUse: [...last.values()] };
  };
  const plans = new Array<Plan | undefined>(rules.length);
  return (rule) => (plans[rule] ??= plan(rules[rule]));
});
