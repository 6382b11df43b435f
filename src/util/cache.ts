/** A `Map` or a `WeakMap`. */
interface Cache<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value under a key, worked out the first time that it is asked for. */
export function cached<K, V>(cache: Cache<K, V>, key: K, compute: () => V): V {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as V;
  const value = compute();
  cache.set(key, value);
  return value;
}

export function once<V>(compute: () => V): () => V {
  let known: { value: V } | undefined;
  return (): V => {
    known ??= { value: compute() };
    return known.value;
  };
}

const MOST_RECENT = 512;

/** A function of a text that remembers its recent answers. */
export function remembering<V>(answer: (text: string) => V): (text: string) => V {
  const recent = new Map<string, V>();
  return (text) => {
    if (recent.size >= MOST_RECENT) recent.clear();
    return cached(recent, text, () => answer(text));
  };
}
