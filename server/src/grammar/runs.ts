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
