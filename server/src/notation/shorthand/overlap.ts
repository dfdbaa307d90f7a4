/**
 * `Adv* (PP) Adv*` gives the children `Adv Adv` in three ways, which would be three equal trees. The subset
 * construction, with the ways into each state counted, both finds that and gives rules that do not.
 */

/** The right sides of a helper, which may end in the helper itself. Undefined for the author's symbols. */
export type HelperRules<Sym> = (symbol: Sym) => readonly (readonly Sym[])[] | undefined;

export interface OverlapState<Sym> {
  /** What may still follow, each beginning with one of the author's symbols, or else empty. */
  readonly rests: readonly (readonly Sym[])[];
  readonly moves: { readonly symbol: Sym; readonly to: number }[];
}

export interface Overlap<Sym> {
  /** A shortest row of children that is given in two ways. */
  readonly twice: readonly Sym[];
  /** A deterministic automaton for the same rows. It starts at 0. */
  readonly states: readonly OverlapState<Sym>[];
}

const MOST_STEPS = 200_000;
const MOST_STATES = 300;

/** Undefined if each row is given once, or if finding out would take too long. */
export function overlapIn<Sym>(
  sides: readonly (readonly Sym[])[],
  rulesOf: HelperRules<Sym>,
  keyOf: (symbol: Sym) => string | number,
): Overlap<Sym> | undefined {
  const states: (OverlapState<Sym> & { path: Sym[] })[] = [];
  const numbers = new Map<string, number>();
  let twice: Sym[] | undefined;
  let steps = 0;
  const stateOf = (begun: (readonly Sym[])[], path: Sym[]): number => {
    const rests = new Map<string, readonly Sym[]>();
    const doubled: (readonly Sym[])[] = [];
    for (const stack = begun.toReversed(); stack.length > 0 && steps++ < MOST_STEPS;) {
      const rest = stack.pop()!;
      const rules = rest.length > 0 ? rulesOf(rest[0]) : undefined;
      const key = rules ? '' : rest.map(keyOf).join('\n');
      if (rules) for (const rule of rules.toReversed()) stack.push(rule.concat(rest.slice(1)));
      else if (rests.has(key)) doubled.push(rest);
      else rests.set(key, rest);
    }
    if (doubled.length > 0) twice ??= path.concat(shortest(doubled[0], rulesOf));
    const key = [...rests.keys()].sort().join('\n\n');
    if (!numbers.has(key)) numbers.set(key, states.push({ rests: [...rests.values()], moves: [], path }) - 1);
    return numbers.get(key)!;
  };

  stateOf([...sides], []);
  for (const { rests, moves, path } of states) {
    if (steps > MOST_STEPS || states.length > MOST_STATES) return undefined;
    const begun = new Map<string | number, { symbol: Sym; after: Sym[][] }>();
    for (const [symbol, ...after] of rests.filter((rest) => rest.length > 0)) {
      if (!begun.get(keyOf(symbol))?.after.push(after)) begun.set(keyOf(symbol), { symbol, after: [after] });
    }
    for (const { symbol, after } of begun.values())
      moves.push({ symbol, to: stateOf(after, [...path, symbol]) });
  }
  return twice && steps <= MOST_STEPS ? { twice, states } : undefined;
}

/** The row with each helper replaced by its shortest rule. */
function shortest<Sym>(row: readonly Sym[], rulesOf: HelperRules<Sym>, depth = 0): Sym[] {
  return row.flatMap((symbol) => {
    const rules = depth < 100 ? rulesOf(symbol) : undefined;
    const least = rules?.reduce((best, rule) => (rule.length < best.length ? rule : best));
    return least ? shortest(least, rulesOf, depth + 1) : [symbol];
  });
}
