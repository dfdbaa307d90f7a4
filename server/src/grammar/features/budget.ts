import { type Control, Refusal } from '../control';

/**
 * Does work that is worth having only if it is cheap. Undefined if it is refused, or once its checks of the
 * control and `otherSteps` come to more than `steps`.
 */
export function withinBudget<Result>(
  steps: number,
  outer: Control,
  work: (control: Control) => Result,
  otherSteps: () => number = () => 0,
): Result | undefined {
  let checks = 0;
  const check = (): void => {
    outer.check();
    if (++checks + otherSteps() > steps) throw new Refusal();
  };
  try {
    return work({ check, progress: () => undefined });
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
