/** Lists that may grow, and whose order means nothing. `json.0` is a list only in `cfgw check`. */
const OPEN_LIST = /(^\.json\.0|\.(bin|choices|commands|extensions|near|options|repairs))$/;

/** What `old` has and `now` lacks, a line for each place. `now` may have more fields, and more in an open list. */
export function missing(old, now, path = '') {
  const lost = [`${path}: ${JSON.stringify(old)} became ${JSON.stringify(now)}`];
  if (typeof old === 'number' && typeof now === 'number')
    return Math.abs(now - old) <= 1e-9 * Math.abs(old) ? [] : lost;
  if (old === null || typeof old !== 'object') return old === now ? [] : lost;
  if (now?.constructor !== old.constructor) return lost;
  if (Array.isArray(old) && OPEN_LIST.test(path)) {
    return old
      .filter((item) => now.every((other) => missing(item, other, `${path}.*`).length > 0))
      .map((item) => `${path}: ${JSON.stringify(item)} is gone`);
  }
  if (Array.isArray(old) && old.length !== now.length) return lost;
  return Object.keys(old).flatMap((key) => missing(old[key], now[key], `${path}.${key}`));
}
