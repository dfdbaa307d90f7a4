export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** Short enough to quote in a message. */
export function excerpt(text: string): string {
  return shorten(text, 40);
}
