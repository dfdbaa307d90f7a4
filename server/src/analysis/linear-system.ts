import type { Control } from '../base/control';

/** The sparse matrix M of a system x = b + Mx, with no negative entry: a map from column to weight for each row. */
export type Matrix = Map<number, number>[];

/**
 * One step of Gaussian elimination. With y starting as b, going through the steps in order adds
 * `factor * y[node]` to each y in `feeds`; going back, x[node] = (y[node] + Σ weight * x[column]) / pivot.
 */
interface Elimination {
  readonly node: number;
  readonly pivot: number;
  readonly feeds: readonly (readonly [row: number, factor: number])[];
  readonly needs: ReadonlyMap<number, number>;
}

const SMALLEST_PIVOT = 1e-13;

/** Factorises I - M, using up the matrix. Undefined when I + M + M² + … has no finite sum. */
export function eliminate(rows: Matrix, control: Control): Elimination[] | undefined {
  const users = rows.map(() => new Set<number>());
  rows.forEach((row, at) => row.forEach((_, column) => users[column].add(at)));
  // Leaving the best connected nodes until last keeps the rows sparse (Markowitz, 1957).
  const fill = rows.map((row, node) => row.size * users[node].size);
  const steps: Elimination[] = [];
  for (const node of [...rows.keys()].sort((a, b) => fill[a] - fill[b])) {
    const needs = rows[node];
    const pivot = 1 - (needs.get(node) ?? 0);
    if (!(pivot > SMALLEST_PIVOT)) return undefined;
    needs.delete(node);
    users[node].delete(node);
    for (const column of needs.keys()) users[column].delete(node);
    const feeds = Array.from(users[node], (user) => {
      control.check();
      const row = rows[user];
      const factor = row.get(node)! / pivot;
      row.delete(node);
      for (const [column, weight] of needs) {
        addTo(row, column, factor * weight);
        users[column].add(user);
      }
      return [user, factor] as const;
    });
    steps.push({ node, pivot, feeds, needs });
  }
  return steps;
}

/** The x with x = b + Mx, given the steps that `eliminate` made of M. */
export function solve(steps: readonly Elimination[], b: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(b);
  for (const { node, feeds } of steps) for (const [row, factor] of feeds) x[row] += factor * x[node];
  for (const { node, pivot, needs } of steps.toReversed()) {
    for (const [column, weight] of needs) x[node] += weight * x[column];
    x[node] /= pivot;
  }
  return x;
}

export function addTo<Key>(sums: Map<Key, number>, key: Key, amount: number): void {
  sums.set(key, (sums.get(key) ?? 0) + amount);
}
