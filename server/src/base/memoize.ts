const NOTES = Symbol('notes');

/**
 * A WeakMap that keeps each value on its key. What is in a real one outlives its key until a full collection, and
 * with a grammar for each keystroke those would come every few keystrokes. A copy of the key has no value.
 */
export class Notes<Key extends object, Value> {
  has(key: Key): boolean {
    return notesOn(key).has(this);
  }

  get(key: Key): Value | undefined {
    return notesOn(key).get(this) as Value | undefined;
  }

  set(key: Key, value: Value): void {
    notesOn(key).set(this, value);
  }
}

function notesOn(key: { [NOTES]?: Map<object, unknown> }): Map<object, unknown> {
  if (!Object.hasOwn(key, NOTES)) Object.defineProperty(key, NOTES, { value: new Map() });
  return key[NOTES]!;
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
  if (!map.has(key)) map.set(key, make(key));
  return map.get(key)!;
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
  const fields = getOrAdd(lazyFields, base, () => ({}));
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
