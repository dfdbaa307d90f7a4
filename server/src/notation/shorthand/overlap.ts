/**
 * `Adv* (PP) Adv*` gives the children `Adv Adv` in three ways, which would be three equal trees. The subset
 * construction, with the ways into each state counted, both finds that and gives rules that do not.
 */

import { getOrAdd } from '../../base/memoize';

/** The right sides of a helper, which may end in the helper itself. Undefined for the author's symbols. */
export type HelperRules<Sym> = (symbol: Sym) => readonly (readonly Sym[])[] | undefined;

export interface OverlapState<Sym> {
  /** What may still follow, each beginning with one of the author's symbols, or else empty. */
  readonly rests: readonly (readonly Sym[])[];
  readonly moves: { readonly symbol: Sym; readonly to: number }[];
}

export interface Overlap<Sym> {
  /** A shortest row of children that is given in two ways, if one was found. */
  readonly twice?: readonly Sym[];
  /** A deterministic automaton for the same rows, which starts at 0. Absent if making it would take too long. */
  readonly states?: readonly OverlapState<Sym>[];
}

/** In symbols copied. */
const BUDGET = 500_000;
const MOST_STATES = 300;

export function overlapIn<Sym>(
  sides: readonly (readonly Sym[])[],
  rulesOf: HelperRules<Sym>,
  keyOf: (symbol: Sym) => string | number,
): Overlap<Sym> {
  type Row = readonly Sym[];
  const states: (OverlapState<Sym> & { path: Row })[] = [];
  const [byRests, byBegun] = [new Map<string, number>(), new Map<string, number>()];
  let twice: Row | undefined;
  let spent = 0;
  const spell = (row: Row): string => {
    spent += row.length + 1;
    return row.map(keyOf).join('\n');
  };
  const stateOf = (begun: readonly Row[], path: Row): number => {
    const [seen, rests] = [new Set<string>(), new Map<string, Row>()];
    for (const stack = begun.toReversed(); stack.length > 0 && spent < BUDGET;) {
      const rest = stack.pop()!;
      const [key, rules] = [spell(rest), rest.length > 0 ? rulesOf(rest[0]) : undefined];
      if (seen.has(key)) twice ??= path.concat(shortest(rest, rulesOf));
      else if (!rules) rests.set(key, rest);
      else for (const rule of rules.toReversed()) stack.push(rule.concat(rest.slice(1)));
      seen.add(key);
    }
    const key = [...rests.keys()].sort().join('\n\n');
    return getOrAdd(byRests, key, () => states.push({ rests: [...rests.values()], moves: [], path }) - 1);
  };

  stateOf(sides, []);
  for (const { rests, moves, path } of states) {
    const begun = new Map<string | number, { symbol: Sym; after: Row[] }>();
    for (const [symbol, ...after] of rests.filter((rest) => rest.length > 0))
      getOrAdd(begun, keyOf(symbol), () => ({ symbol, after: [] })).after.push(after);
    for (const { symbol, after } of begun.values()) {
      if (spent >= BUDGET || states.length > MOST_STATES) return { twice };
      const to = getOrAdd(byBegun, after.map(spell).join('\n\n'), () => stateOf(after, [...path, symbol]));
      moves.push({ symbol, to });
    }
  }
  return spent < BUDGET ? { twice, states } : { twice };
}

/** The row with each helper replaced by its shortest rule. */
function shortest<Sym>(row: readonly Sym[], rulesOf: HelperRules<Sym>, depth = 0): Sym[] {
  return row.flatMap((symbol) => {
    const rules = depth < 60 ? rulesOf(symbol) : undefined;
    const least = rules?.reduce((best, rule) => (rule.length < best.length ? rule : best));
    return least ? shortest(least, rulesOf, depth + 1) : [symbol];
  });
}
