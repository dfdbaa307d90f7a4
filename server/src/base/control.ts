/** How long work reports to its caller and learns that it is no longer wanted. */
export interface Control {
  /** Throws Cancelled once the work is cancelled. Cheap: call it about every millisecond. */
  check(): void;
  /** The caller throttles reports, so they may come often. */
  progress(done: number, total: number, message?: string): void;
}

export const UNWATCHED: Control = { check: () => undefined, progress: () => undefined };

/** Awaited now and then by work on the server's own thread, so that other requests get their turn. Throws Cancelled. */
export type Pause = () => Promise<void> | void;

export class Cancelled extends Error {}

/** The work cannot be done, for a reason that the message gives the author as it stands. */
export class Refusal extends Error {}

/** Thrown through the work by `withinBudget`, which catches it. */
export class BudgetSpent extends Refusal {}

/** The result of the work, or its Refusal. */
export function orRefusal<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** Does work that is worth having only if it is cheap. Undefined if it is refused, or checks too often. */
export function withinBudget<Result>(
  steps: number,
  outer: Control,
  work: (control: Control) => Result,
): Result | undefined {
  let checks = 0;
  const check = (): void => {
    outer.check();
    if (++checks > steps) throw new BudgetSpent();
  };
  const result = orRefusal(() => work({ check, progress: () => undefined }));
  return result instanceof Refusal ? undefined : result;
}
