/**
 * The items whose names have the typed letters in order, whatever their case: those that equal it, then
 * those that begin with it, then the rest. The editor ranks them itself; this order decides who is cut off.
 */
export function matching<Item>(items: Iterable<Item>, nameOf: (item: Item) => string, typed: string): Item[] {
  const wanted = typed.toLowerCase();
  const ranks: Item[][] = [[], [], []];
  for (const item of items) {
    const name = nameOf(item).toLowerCase();
    if (name.startsWith(wanted)) ranks[name === wanted ? 0 : 1].push(item);
    else if (hasInOrder(name, wanted)) ranks[2].push(item);
  }
  return ranks.flat();
}

function hasInOrder(name: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    const at = name.indexOf(letter, from);
    if (at < 0) return false;
    from = at + letter.length;
  }
  return true;
}
