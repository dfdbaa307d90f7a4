/** Caches `derive` for as long as its argument lives. */
export function memoize<Source extends object, Derived>(
  derive: (source: Source) => Derived,
): (source: Source) => Derived {
  const cache = new WeakMap<Source, Derived>();
  return (source) => {
    if (!cache.has(source)) cache.set(source, derive(source));
    return cache.get(source) as Derived;
  };
}

/** Makes a value when it is first asked for, and keeps it. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}
