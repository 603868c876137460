interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value that a map has for a key. If it has none, one is made and kept there. */
export function cached<Key, Value>(
  map: Store<Key, Value>,
  key: NoInfer<Key>,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Derives something from an object on first use, and keeps it for as long as the object lives. */
export function remembered<From extends object, To>(derive: (from: From) => To): (from: From) => To {
  const derived = new WeakMap<From, To>();
  return (from) => cached(derived, from, () => derive(from));
}

/** Works its value out on the first call, and keeps it. */
export function deferred<Value>(compute: () => Value): () => Value {
  let known: { readonly value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}
