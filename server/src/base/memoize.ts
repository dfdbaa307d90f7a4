const NOTES = Symbol('notes');
type Noted = { [NOTES]?: Map<object, unknown> };

/**
 * Makes an object hold whatever is noted about it. What is in a WeakMap outlives its key until a full collection,
 * and with a grammar for each keystroke those would come every few keystrokes. A copy has no notes.
 */
export function shortLived<Key extends object>(key: Key): Key {
  return NOTES in key ? key : Object.defineProperty(key, NOTES, { value: new Map() });
}

/** A WeakMap, but for a `shortLived` key. */
export class Notes<Key extends object, Value> {
  private readonly others = new WeakMap<Key, Value>();

  has(key: Key & Noted): boolean {
    return key[NOTES]?.has(this) ?? this.others.has(key);
  }

  get(key: Key & Noted): Value | undefined {
    return key[NOTES] ? (key[NOTES].get(this) as Value | undefined) : this.others.get(key);
  }

  set(key: Key & Noted, value: Value): void {
    if (!key[NOTES]?.set(this, value)) this.others.set(key, value);
  }
}

/** Caches `derive` for as long as its argument lives. */
export function memoize<Source extends object, Derived>(
  derive: (source: Source) => Derived,
): (source: Source) => Derived {
  const cache = new Notes<Source, Derived>();
  return (source) => getOrAdd(cache, source, derive);
}

/** The value under a key, which is made and stored if there is none. */
export function getOrAdd<Key, Value>(
  map: Pick<Map<Key, Value>, 'has' | 'get'> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known!;
  const made = make(key);
  map.set(key, made);
  return made;
}

/** Makes a value when it is first asked for, and keeps it. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

const lazyFields = new Notes<object, Record<string, () => unknown>>();
const getters = new Map<string, (this: object) => unknown>();

/** Gives an object fields that are made when first read. Getters of its own would give each object its own shape. */
export function withLazyFields<Base extends object, Fields>(
  base: Base,
  makers: { [Name in keyof Fields]: () => Fields[Name] },
): Base & Readonly<Fields> {
  const fields = getOrAdd(lazyFields, shortLived(base), () => ({}));
  for (const [name, make] of Object.entries<() => unknown>(makers)) {
    fields[name] = lazy(make);
    const get = getOrAdd(
      getters,
      name,
      () =>
        function (this: object) {
          return lazyFields.get(this)![name]();
        },
    );
    Object.defineProperty(base, name, { get, enumerable: true });
  }
  return base as Base & Fields;
}
