/** Enough requests in flight to keep `git cat-file` busy, and few enough to bound memory. */
const WORKERS = 24;

/** Does `work` for each item, with a bounded number under way at once. */
export async function mapConcurrently<T>(
  items: readonly T[],
  work: (item: T, position: number) => Promise<void>,
): Promise<void> {
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [position, item] of queue) await work(item, position);
  };
  await Promise.all(Array.from({ length: Math.min(WORKERS, items.length) }, worker));
}
