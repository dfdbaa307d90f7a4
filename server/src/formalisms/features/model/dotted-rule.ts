import { LIMITS } from '../../../base/limits';
import { append } from '../../../base/lists';
import { without } from './carried';
import { Overgrown } from './compounds';
import type { FeatureRule } from './feature-grammar';
import { quickCheckOf, Unifier } from './unifier';
import { isSpeltAlike, keyOf, type Structure, type Value, valuesWithin, type Variable } from './values';

/** All that a rule's unifications depend on. It has no number of a rule or a symbol, which an edit may change. */
interface Setting extends Pick<FeatureRule, 'left' | 'right'> {
  /** Forgetting a value lets states merge. Rules with the same symbols forget none: they may turn out identical. */
  readonly hasTwin: boolean;
  /** The features that are left out of what it makes. */
  readonly omitted: ReadonlySet<string>;
  /** How many clashes one category may rest on. */
  readonly tolerance: number;
}

interface Result {
  readonly structure: Structure;
  readonly key: string;
}

/** Keeps the dotted rules of each rule for as long as its categories live, and so through edits to other rules. */
export class DottedRules {
  /** How many characters the stored keys have, as a measure of its memory. */
  size = 0;
  private readonly byLeft = new WeakMap<Structure, Family[]>();
  private readonly results = new Map<string, Result>();

  /** The rule with its dot at the start. */
  first(setting: Setting): DottedRule {
    const families = this.byLeft.get(setting.left) ?? [];
    let family = families.find((each) => isSame(each.setting, setting));
    if (!family) this.byLeft.set(setting.left, families.concat((family = new Family(setting, this))));
    return family.first;
  }

  intern(result: Result): Result {
    const known = this.results.get(result.key);
    if (known && isSpeltAlike(result.structure, known.structure)) return known;
    this.results.set(result.key, result);
    this.size += result.key.length;
    return result;
  }
}

function isSame(a: Setting, b: Setting): boolean {
  return (
    a.hasTwin === b.hasTwin &&
    a.tolerance === b.tolerance &&
    a.right.length === b.right.length &&
    a.right.every((category, at) => category === b.right[at]) &&
    a.omitted.size === b.omitted.size &&
    (a.omitted.size === 0 || [...a.omitted].every((name) => b.omitted.has(name)))
  );
}

/** A rule's variables, each with the last place on the right side that needs its value. */
interface Uses {
  readonly variables: readonly Variable[];
  readonly lastUse: readonly number[];
}

/** The dotted rules of one rule, each made once. */
class Family {
  readonly first = new DottedRule(this, 0, [], 0, 0);
  private members?: Map<string, DottedRule[]>;
  private uses?: Uses;

  constructor(
    readonly setting: Setting,
    readonly store: DottedRules,
  ) {}

  /** Most rules are words that no sentence has, so this waits until it is needed. */
  variableUses(): Uses {
    if (this.uses) return this.uses;
    const { left, right, hasTwin } = this.setting;
    const last = new Map<Variable, number>();
    [...right, left].forEach((category, at) => {
      for (const value of category ? valuesWithin(category) : [])
        if (value.kind === 'variable') last.set(value, hasTwin ? Infinity : at);
    });
    return (this.uses = { variables: [...last.keys()], lastUse: [...last.values()] });
  }

  /** Spelling tells two apart, or a tree could show a name that an edit has since changed. */
  member(dot: number, values: readonly (Value | undefined)[], faults: number): DottedRule {
    const members = (this.members ??= new Map<string, DottedRule[]>());
    const key = `${dot} ${faults} ${keyOf(values)}`;
    const kin = members.get(key);
    const known = kin?.find((other) => values.every((value, at) => isSpeltAlike(value, other.values[at])));
    if (known) return known;
    const made = new DottedRule(this, dot, values, faults, kin?.[0].number ?? members.size + 1, key.length);
    append(members, key, made);
    this.store.size += key.length;
    return made;
  }
}

/** A rule with a dot, and the values of those of its variables that still matter. Its methods throw Overgrown. */
export class DottedRule {
  private next?: Map<Structure | undefined, DottedRule | null>;
  private quickCheck?: (found: Structure) => boolean;
  private made?: Result;
  private instance?: string;

  constructor(
    private readonly family: Family,
    readonly dot: number,
    readonly values: readonly (Value | undefined)[],
    /** How many clashes were forgiven on the way. */
    readonly faults: number,
    /** Equal for two of one rule that differ at most in spelling, such as the names of variables. */
    readonly number: number,
    readonly size = 0,
  ) {}

  /** Moves the dot past a category that rests on some clashes, or past a word. Undefined if they do not unify. */
  advance(found: Structure | undefined, foundFaults: number): DottedRule | undefined {
    const { family, dot, values } = this;
    const { right, tolerance } = family.setting;
    const wanted = right[dot];
    const faults = this.faults + foundFaults;
    if (faults > tolerance) return undefined;
    if (wanted && found && faults === tolerance && !(this.quickCheck ??= quickCheckOf(wanted))(found))
      return undefined;
    const known = this.next?.get(found);
    if (known !== undefined) return known ?? undefined;
    const next =
      wanted && found ? this.unified(wanted, found, faults) : family.member(dot + 1, values, faults);
    (this.next ??= new Map()).set(found, next ?? null);
    return next;
  }

  /** With the dot at the end: the left side as it now is. */
  result(): Result {
    if (this.made) return this.made;
    const { left, omitted } = this.family.setting;
    const [structure] = this.unifier().copy([without(left, omitted)]);
    const key = `${this.faults} ${keyOf([structure])}`;
    if (key.length > LIMITS.featureCharacters) throw new Overgrown();
    return (this.made = this.family.store.intern({ structure, key }));
  }

  /** Equal for rules that have become identical. */
  instanceKey(): string {
    const { left, right } = this.family.setting;
    return (this.instance ??= keyOf(this.unifier().copy([left, ...right]), true));
  }

  private unified(wanted: Structure, found: Structure, faults: number): DottedRule | undefined {
    const { family, dot } = this;
    const unifier = this.unifier(family.setting.tolerance - faults);
    if (!unifier.unify(wanted, found)) return undefined;
    const { variables, lastUse } = family.variableUses();
    const needed = variables.map((variable, at) => (lastUse[at] > dot ? variable : undefined));
    return family.member(dot + 1, unifier.copy(needed), faults + unifier.clashes.length);
  }

  private unifier(tolerance = 0): Unifier {
    return new Unifier(tolerance).bind(this.family.variableUses().variables, this.values);
  }
}
