import { getOrCompute } from './cache.js';

/** Returns the most frequent of some values; of equally frequent ones, the first. */
export function findMostCommon<V>(values: Iterable<V>): V | undefined {
  const counts = new Map<V, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export function groupBy<K, V>(values: Iterable<V>, getKey: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) getOrCompute(groups, getKey(value), () => []).push(value);
  return groups;
}

/** Returns up to `count` of some items, spread evenly. */
export function sampleEvenly<T>(items: readonly T[], count: number): T[] {
  const size = Math.min(count, items.length);
  return Array.from({ length: size }, (_, n) => items[Math.floor((n * items.length) / size)] as T);
}

/** Returns two lists without the items that they share at the start and at the end. */
export function trimSharedEnds<T>(a: readonly T[], b: readonly T[]): [T[], T[]] {
  const shorter = Math.min(a.length, b.length);
  let [top, bottom] = [0, 0];
  while (top < shorter && a[top] === b[top]) top++;
  while (top + bottom < shorter && a[a.length - 1 - bottom] === b[b.length - 1 - bottom]) bottom++;
  return [a.slice(top, a.length - bottom), b.slice(top, b.length - bottom)];
}

export function compareByPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : 1;
}
