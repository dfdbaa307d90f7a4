import type { Control } from '../../base/control';

// Probabilities are kept as natural logarithms, so a long sentence does not underflow.
export const LOG_ZERO = -Infinity;

export function logAdd(a: number, b: number): number {
  const high = Math.max(a, b);
  return Number.isFinite(high) ? high + Math.log1p(Math.exp(Math.min(a, b) - high)) : high;
}

/** Zero times a sum that diverges is zero: each of the trees summed has probability zero. */
export function logTimes(a: number, b: number): number {
  return a === LOG_ZERO || b === LOG_ZERO ? LOG_ZERO : a + b;
}

/** 1 + p + p² + …, which diverges from p = 1, give or take rounding. */
function logStar(a: number): number {
  return a > -1e-14 ? Infinity : -Math.log(-Math.expm1(a));
}

/** The equations x = Ax + b with A sparse, in logarithms. An unknown that diverges leaves the others finite. */
export class LinearSystem {
  private readonly rows: Map<number, number>[];
  private readonly columns: Set<number>[];

  constructor(size: number) {
    this.rows = Array.from({ length: size }, () => new Map<number, number>());
    this.columns = Array.from({ length: size }, () => new Set<number>());
  }

  add(row: number, column: number, value: number): void {
    if (value === LOG_ZERO) return;
    this.rows[row].set(column, logAdd(this.rows[row].get(column) ?? LOG_ZERO, value));
    this.columns[column].add(row);
  }

  /** The least solution, by Gaussian elimination with no subtraction (Lehmann, 1977). Uses the system up. */
  solve(constants: readonly number[], control: Control): number[] {
    const { rows, columns } = this;
    const x = [...constants];
    // Taking the least connected unknowns first keeps the rows sparse.
    const degree = rows.map((row, at) => row.size * columns[at].size);
    const pivots = rows.map((_, at) => at).sort((a, b) => degree[a] - degree[b]);
    for (const pivot of pivots) {
      control.check();
      this.eliminate(pivot, x);
    }
    for (const pivot of pivots.reverse()) {
      for (const [column, value] of rows[pivot]) x[pivot] = logAdd(x[pivot], logTimes(value, x[column]));
    }
    return x;
  }

  private eliminate(pivot: number, x: number[]): void {
    const { rows, columns } = this;
    const row = rows[pivot];
    const loops = logStar(row.get(pivot) ?? LOG_ZERO);
    row.delete(pivot);
    columns[pivot].delete(pivot);
    x[pivot] = logTimes(loops, x[pivot]);
    for (const [column, value] of row) {
      row.set(column, loops + value);
      columns[column].delete(pivot);
    }
    for (const user of columns[pivot]) {
      const factor = rows[user].get(pivot)!;
      rows[user].delete(pivot);
      x[user] = logAdd(x[user], logTimes(factor, x[pivot]));
      for (const [column, value] of row) this.add(user, column, factor + value);
    }
  }
}
