export const NONE = -1;

/** Lists of integers by key: the list of `key` is `values` from `first[key]` up to `first[key + 1]`. */
export interface Lists {
  readonly first: Int32Array;
  readonly values: Int32Array;
}

/** Puts each of `values` (by default its index) in the list of its key, in order. NONE is no key. */
export function listsByKey(keyCount: number, keys: ArrayLike<number>, values?: ArrayLike<number>): Lists {
  const first = new Int32Array(keyCount + 1);
  for (let at = 0; at < keys.length; at++) if (keys[at] !== NONE) first[keys[at]]++;
  for (let key = 0; key < keyCount; key++) first[key + 1] += first[key];
  const sorted = new Int32Array(first[keyCount]);
  for (let at = keys.length - 1; at >= 0; at--) {
    if (keys[at] !== NONE) sorted[--first[keys[at]]] = values ? values[at] : at;
  }
  return { first, values: sorted };
}

export function listOf({ first, values }: Lists, key: number): Int32Array {
  return values.subarray(first[key], first[key + 1]);
}
