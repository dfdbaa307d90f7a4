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
