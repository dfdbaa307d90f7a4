/** Adds a member to the list under a key, which it starts if there is none. */
export function append<Key, Member>(lists: Map<Key, Member[]>, key: Key, member: Member): void {
  if (!lists.get(key)?.push(member)) lists.set(key, [member]);
}
