/** A `Map` or a `WeakMap`. */
interface Cache<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Returns the value under a key, worked out the first time that it is asked for. */
export function getOrCompute<K, V>(cache: Cache<K, V>, key: K, compute: () => V): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = compute();
  cache.set(key, value);
  return value;
}

export function computeOnce<V>(compute: () => V): () => V {
  let known: { value: V } | undefined;
  return (): V => {
    known ??= { value: compute() };
    return known.value;
  };
}

const MAX_CACHED = 512;

/** A function of a text that remembers its recent answers. */
export function memoize<V>(answer: (text: string) => V): (text: string) => V {
  const recent = new Map<string, V>();
  return (text) => {
    if (recent.size >= MAX_CACHED) recent.clear();
    return getOrCompute(recent, text, () => answer(text));
  };
}
