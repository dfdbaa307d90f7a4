/** Of any one list in a message: a sentence or a rule may be thousands of symbols long. */
export const SHOWN = 12;

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Short enough to quote in a message. */
export function excerpt(text: string): string {
  return shorten(text, 40);
}

export function firstFew(names: readonly string[], separator = ' '): string {
  return (names.length > SHOWN ? [...names.slice(0, SHOWN), '…'] : names).join(separator);
}

export function lastFew(names: readonly string[]): string {
  return (names.length > SHOWN ? ['…', ...names.slice(-SHOWN)] : names).join(' ');
}

export function wordsBetween(words: readonly string[], start: number, end: number): string {
  return firstFew(words.slice(start, Math.min(end, start + SHOWN + 1)));
}
