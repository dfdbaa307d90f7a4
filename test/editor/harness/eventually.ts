import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

/** Long enough for a busy machine. Only a failing test waits it out. */
export const PATIENCE = Number(process.env.PATIENCE_MS ?? 45_000);

/** Repeats `attempt` until it stops throwing, and gives its value. In the end its last error is the failure. */
export async function eventually(attempt, patience = PATIENCE) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await setTimeout(100);
  }
}

/** Waits until `read` gives `expected`: a deeply equal value, or text that matches a regular expression. */
export function becomes(read, expected) {
  const compare = expected instanceof RegExp ? assert.match : assert.deepEqual;
  return eventually(async () => compare(await read(), expected));
}
