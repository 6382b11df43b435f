/** A `Map` or a `WeakMap`. */
interface Cache<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value under a key, worked out the first time that it is asked for. */
export function cached<K, V>(cache: Cache<K, V>, key: K, compute: () => V): V {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as V;
}

export function once<V>(compute: () => V): () => V {
  const cache = new Map<undefined, V>();
  return (): V => cached(cache, undefined, compute);
}
