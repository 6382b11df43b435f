import { findLineEnd, findLineStart, skipSpaceBack } from './lines.js';
import {
  type Block,
  findEntry,
  type Insertion,
  isSameKeyPath,
  type KeyPath,
  listChildren,
  type Splice,
} from './syntax.js';

/** How a syntax writes `key: value` between braces. */
export type PairWriter = (key: string, value: string) => string;

/** Returns `a: {b: value}` for the keys `a` and `b`. */
export function formatNestedPair(keys: KeyPath, value: string, formatPair: PairWriter): string {
  const [key = '', ...rest] = keys;
  return formatPair(key, rest.length === 0 ? value : `{ ${formatNestedPair(rest, value, formatPair)} }`);
}

/** Adds a key to the `{…}` at `parent`, in YAML, JSON or TOML, on its own line where its neighbour has one. */
export function insertInBraces(
  block: Block,
  parent: KeyPath,
  insertion: Insertion,
  formatPair: PairWriter,
): Splice {
  const { source } = block;
  const text = formatNestedPair(insertion.path.slice(parent.length), insertion.value, formatPair);
  const siblings = listChildren(block, parent);
  const neighbour =
    siblings.find((entry) => isSameKeyPath(entry.path, insertion.after ?? [])) ?? siblings.at(-1);
  if (!neighbour) {
    const at = (findEntry(block, parent)?.valueStart ?? block.brace ?? 0) + 1;
    return { start: at, end: at, text };
  }
  const indent = source.slice(findLineStart(source, neighbour.start), neighbour.start);
  const gap = indent.trim() === '' ? insertion.lineEnd + indent : ' ';
  const end = skipSpaceBack(source, neighbour.valueEnd);
  const lineEnd = findLineEnd(source, end);
  // A line that has its comma stays whole, with its comment.
  if (gap !== ' ' && /^,[ \t]*(#|$)/.test(source.slice(end, lineEnd))) {
    return { start: lineEnd, end: lineEnd, text: `${gap}${text},` };
  }
  return { start: end, end, text: `${source[end - 1] === ':' ? ' ' : ''},${gap}${text}` };
}
