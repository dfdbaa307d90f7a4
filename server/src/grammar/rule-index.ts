import type { Rule } from './grammar';
import type { SymbolId } from './symbols';

export type OpenRule = Omit<Rule, 'weight'> & { weight: number };

/** Rules, each once. Hashing the numbers spares a string for every rule. */
export class RuleIndex {
  /** A weight that is not written is NaN. */
  readonly rules: OpenRule[] = [];
  weighted = false;
  /** Pairs of a hash and 1 + the index of its rule, with linear probing. */
  private slots = new Int32Array(256);

  /** Adds the rule, unless one has the same sides. */
  indexOf(rule: OpenRule): number {
    const { rules, slots } = this;
    const { lhs, rhs, weight } = rule;
    let hash = Math.imul(lhs + 1, 0x9e3779b1);
    for (let at = 0; at < rhs.length; at++)
      hash = Math.imul((hash ^ (hash >>> 15)) + rhs[at] + 1, 0x85ebca6b);
    hash ^= hash >>> 15;
    this.weighted ||= !Number.isNaN(weight);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && hasSides(rules[slots[slot + 1] - 1], lhs, rhs)) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = rules.push(rule);
    if (4 * rules.length > slots.length) this.grow();
    return rules.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function hasSides(rule: Rule, lhs: SymbolId, rhs: readonly SymbolId[]): boolean {
  return (
    rule.lhs === lhs && rule.rhs.length === rhs.length && rule.rhs.every((symbol, at) => symbol === rhs[at])
  );
}
