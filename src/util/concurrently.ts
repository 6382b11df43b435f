import pMap from 'p-map';

/** This many requests keep `git cat-file` busy, and are few enough to bound memory. */
const CONCURRENCY = 24;

export function mapConcurrently<Item, Result>(
  items: readonly Item[],
  work: (item: Item, position: number) => Promise<Result>,
): Promise<Result[]> {
  return pMap(items, work, { concurrency: CONCURRENCY });
}
