const DIGITS = 4;
/** So many fit the pager of a narrow preview. */
const COUNT_DIGITS = 15;

/** JSON has no infinities, so the logarithms of 0 and of a sum that diverges travel as the extreme numbers. */
export function finiteLog(log: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, log));
}

/** From a natural logarithm, since the probability of a long sentence is too small for a number. */
export function formatProbability(log: number): string {
  if (Math.abs(log) >= Number.MAX_VALUE) return log < 0 ? '0' : '∞';
  let exponent = Math.floor(log / Math.LN10);
  if (exponent >= -4 && exponent < DIGITS) return String(Number(Math.exp(log).toPrecision(DIGITS)));
  let mantissa = Number(Math.exp(log - exponent * Math.LN10).toPrecision(DIGITS));
  if (mantissa === 10) [mantissa, exponent] = [1, exponent + 1];
  return `${mantissa}e${exponent}`;
}

/** Never rounds a part to none or to all. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  if (share > 0.999 && share < 1 - 1e-9) return '>99.9%';
  return `${Number((100 * share).toFixed(1))}%`;
}

/** A count as queries give it: decimal digits, or "infinite". */
export function formatCount(count: string): string {
  return count === 'infinite' ? '∞' : BigInt(count).toLocaleString('en');
}

/** The same if it has so many digits at most, and otherwise rounded to three, as in ≈1.49e22. */
export function abbreviateCount(count: string, room = COUNT_DIGITS): string {
  if (count === 'infinite' || count.length <= room) return formatCount(count);
  const leading = String(Math.round(Number(count.slice(0, 4)) / 10));
  return `≈${leading[0]}.${leading.slice(1, 3)}e${count.length - 4 + leading.length}`;
}
