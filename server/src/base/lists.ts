/** Adds a member to the list under a key, which it starts if there is none. */
export function append<Key, Member>(lists: Map<Key, Member[]>, key: Key, member: Member): void {
  if (!lists.get(key)?.push(member)) lists.set(key, [member]);
}

/** Cuts a list wherever two neighbours do not belong together. */
export function runs<Item>(
  items: readonly Item[],
  together: (before: Item, after: Item) => boolean,
): Item[][] {
  const found: Item[][] = [];
  items.forEach((item, at) => {
    if (at > 0 && together(items[at - 1], item)) found[found.length - 1].push(item);
    else found.push([item]);
  });
  return found;
}

/** The index of the last of some rising numbers that is at most `value`, or 0 if none is. */
export function lastAtMost(rising: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = rising.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Where each of some stretches begins if they are laid end to end, and then where the last ends. */
export function startsOf(lengths: readonly number[]): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  return starts;
}
