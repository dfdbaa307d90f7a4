import { memoize } from '../../../base/memoize';
import type { FeatureGrammar, FeatureRule } from './feature-grammar';
import { LENGTH, SLASH, type Structure, structureOf, type Value, valuesWithin } from './values';

/**
 * The features, such as SEM, that build up logic, tuples or trees and that no rule tests. Every tree has its own value
 * for them, so a forest stays packed only if they are left out of the chart and filled in on each tree shown.
 */
export const carriedFeatures = memoize(({ rules, goal }: FeatureGrammar): ReadonlySet<string> => {
  const carried = new Set<string>();
  for (const rule of rules) {
    for (const { name, within, isCompound } of builtValues(rule.left))
      if (isCompound || joinsChildren(rule, name, within)) carried.add(name);
  }
  carried.delete(SLASH);
  const asked = valuesWithin(goal);
  for (const [name, value] of goal.features) {
    if (value.kind !== 'variable' || asked.indexOf(value) !== asked.lastIndexOf(value)) carried.delete(name);
  }
  for (const name of carried) if (!hasOneShape(rules, name)) carried.delete(name);
  for (let size = Infinity; carried.size > 0 && carried.size < size;) {
    size = carried.size;
    for (const rule of rules) for (const name of testedBy(rule, carried)) carried.delete(name);
  }
  return carried;
});

/** The features whose values have parts. */
const builtValues = memoize(({ features }: Structure) =>
  [...features]
    .filter(([, { kind }]) => kind !== 'atom' && kind !== 'variable')
    .map(([name, value]) => ({ name, within: valuesWithin(value), isCompound: holdsCompound(value) })),
);

export function holdsCompound(value: Value): boolean {
  return value.kind !== 'atom' && valuesWithin(value).some((inner) => 'parts' in inner);
}

/** As in `S[T=[L=?a, R=?b]] -> NP[T=?a] VP[T=?b]`. */
function joinsChildren(
  { right }: FeatureRule,
  name: string,
  within: readonly (Value | undefined)[],
): boolean {
  return (
    right.length > 1 && right.filter((category) => within.includes(category?.features.get(name))).length > 1
  );
}

export function without(category: Structure, names: ReadonlySet<string>): Structure {
  return names.size === 0
    ? category
    : structureOf([...category.features].filter(([name]) => !names.has(name)));
}

/** A right side only takes a value if it has variables there that nothing else but carried features holds. */
function testedBy({ left, right }: FeatureRule, carried: ReadonlySet<string>): string[] {
  const categories = right.filter((category) => category !== undefined);
  const places = new Map<Value, number>();
  for (const value of [without(left, carried), ...categories].flatMap(valuesWithin)) {
    places.set(value, (places.get(value) ?? 0) + 1);
  }
  const isFree = (value: Value): boolean => value.kind === 'variable' && places.get(value) === 1;
  const onlyTakes = (value: Value): boolean =>
    isFree(value) ||
    (isRecord(value) && places.get(value) === 1 && [...value.features.values()].every(isFree));
  return categories.flatMap(({ features }) =>
    [...features].filter(([name, value]) => carried.has(name) && !onlyTakes(value)).map(([name]) => name),
  );
}

/** `SEM=[CORE=?c]` on a right side is a test after all, unless SEM is such a structure everywhere. */
function hasOneShape(rules: readonly FeatureRule[], name: string): boolean {
  const taken = ({ right }: FeatureRule): (Value | undefined)[] =>
    right.map((each) => each?.features.get(name));
  if (!rules.some((rule) => taken(rule).some((value) => value?.kind === 'structure'))) return true;
  return rules.every((rule) => {
    const value = rule.left.features.get(name);
    return !value || isRecord(value) || taken(rule).includes(value);
  });
}

function isRecord(value: Value): value is Structure {
  return value.kind === 'structure' && !value.features.has(SLASH) && !value.features.has(LENGTH);
}
