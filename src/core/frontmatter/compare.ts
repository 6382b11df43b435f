import { findLineEnd, findNextLine } from './lines.js';
import { createData, type Data, isPlainObject, type KeyPath } from './syntax.js';

function trimBlankLines(text: string): string {
  const lead = text.slice(0, text.length - text.trimStart().length);
  return text.slice(Math.max(lead.lastIndexOf('\n'), lead.lastIndexOf('\r')) + 1).trimEnd();
}

/** Returns how many characters two texts have in common at the start. Halving leaves the comparing to the engine. */
function countCommonStart(a: string, b: string): number {
  let length = 0;
  for (let step = Math.min(a.length, b.length); step > 0; step >>= 1) {
    while (length + step <= a.length && a.slice(length, length + step) === b.slice(length, length + step))
      length += step;
  }
  return length;
}

/** Returns whether two texts differ in no more than line ends, trailing white space and outer blank lines. */
export function isSameText(first: string, second: string): boolean {
  if (first === second) return true;
  const a = trimBlankLines(first);
  const b = trimBlankLines(second);
  const start = a.lastIndexOf('\n', countCommonStart(a, b) - 1) + 1;
  for (
    let i = start, j = start;
    i < a.length || j < b.length;
    i = findNextLine(a, i), j = findNextLine(b, j)
  ) {
    if (a.slice(i, findLineEnd(a, i)).trimEnd() !== b.slice(j, findLineEnd(b, j)).trimEnd()) return false;
  }
  return true;
}

export type SameScalar = (a: unknown, b: unknown) => boolean;

/** Compares parsed values without regard to the order of keys. */
export function isSameValue(a: unknown, b: unknown, isSameScalar: SameScalar): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSameValue(item, b[index], isSameScalar));
  }
  if (isPlainObject(a) && isPlainObject(b)) {
    const keys = Object.keys(a);
    return (
      keys.length === Object.keys(b).length &&
      keys.every((key) => key in b && isSameValue(a[key], b[key], isSameScalar))
    );
  }
  return [a, b].every((value) => typeof value !== 'object' || value === null) && isSameScalar(a, b);
}

/** Returns a copy without the keys at `paths`, and without a parent that only held those. */
export function omitKeys(data: Data, paths: readonly KeyPath[]): Data {
  const rest = createData();
  const tops = paths.map((path) => path[0]);
  for (const [key, value] of Object.entries(data)) {
    if (!tops.includes(key)) {
      rest[key] = value;
      continue;
    }
    const below = paths.filter((path) => path[0] === key).map((path) => path.slice(1));
    if (value !== null && below.every((path) => path.length > 0)) {
      const kept = isPlainObject(value) ? omitKeys(value, below) : value;
      if (!isPlainObject(kept) || Object.keys(kept).length > 0) rest[key] = kept;
    }
  }
  return rest;
}
