import { getOrAdd } from '../../../base/memoize';
import { type Primitive, subsumes } from '../model/category';

/** Finds the members that fit a primitive: either has all the other's features, as type raising allows. */
export class PrimitiveIndex {
  /** Each member is under its name, and under its name with each of its features, or with none. */
  private readonly shelves = new Map<string, Map<string, Primitive>>();

  add(member: Primitive): void {
    for (const key of keysOf(member)) getOrAdd(this.shelves, key, () => new Map()).set(member.text, member);
  }

  delete(member: Primitive): void {
    for (const key of keysOf(member)) this.shelves.get(key)?.delete(member.text);
  }

  /** A member may come more than once. */
  *fitting(other: Primitive): Generator<Primitive> {
    const { name, features } = other;
    const keys =
      features.length === 0 ? [name] : [`${name} `, ...features.map((feature) => `${name} ${feature}`)];
    for (const key of keys) {
      for (const member of this.shelves.get(key)?.values() ?? [])
        if (subsumes(member, other) || subsumes(other, member)) yield member;
    }
  }

  fits(other: Primitive): boolean {
    return !this.fitting(other).next().done;
  }
}

function keysOf({ name, features }: Primitive): string[] {
  return [name, ...(features.length > 0 ? features : ['']).map((feature) => `${name} ${feature}`)];
}
