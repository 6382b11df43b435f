/** Enough requests in flight to keep `git cat-file` busy, and few enough to bound memory. */
const WORKERS = 48;

/** Like `Promise.all(items.map(work))`, with a bounded number under way at once. */
export async function concurrently<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = new Array(items.length);
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: Math.min(WORKERS, items.length) }, worker));
  return results;
}
