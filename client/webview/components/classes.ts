/** A `class` attribute from those of the names that are there. */
export function classes(...names: unknown[]): string {
  return names.filter(Boolean).join(' ');
}
