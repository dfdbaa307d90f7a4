import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
const SHARED = resolve(ROOT, '../shared');

export const sharedPath = (path) => join(SHARED, path);
export const samplePath = (name) => join(ROOT, 'samples', name);

/** A suite that reads the corpora and notation samples beside the checkout. */
export function describeShared(title, body) {
  if (existsSync(SHARED)) return describe(title, body);
  console.log(`SKIPPED, ../shared is absent: ${title}`);
  return describe(title, () => it('needs ../shared'));
}
