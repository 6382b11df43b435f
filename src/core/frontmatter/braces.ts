import { endOfLine, skipSpaceBack, startOfLine } from './lines.js';
import {
  type Block,
  childrenOf,
  entryAt,
  type Insertion,
  type KeyPath,
  type Splice,
  samePath,
} from './syntax.js';

/** How a syntax writes `key: value` between braces. */
export type PairWriter = (key: string, value: string) => string;

/** `a: {b: value}` for the keys `a` and `b`. */
export function nestedPair(keys: KeyPath, value: string, pair: PairWriter): string {
  const [key = '', ...rest] = keys;
  return pair(key, rest.length === 0 ? value : `{ ${nestedPair(rest, value, pair)} }`);
}

/** Adds a key to the `{…}` at `parent`, in YAML, JSON or TOML, on its own line where its neighbour has one. */
export function insertInBraces(
  block: Block,
  parent: KeyPath,
  insertion: Insertion,
  pair: PairWriter,
): Splice {
  const { source } = block;
  const text = nestedPair(insertion.path.slice(parent.length), insertion.value, pair);
  const siblings = childrenOf(block, parent);
  const neighbour = siblings.find((entry) => samePath(entry.path, insertion.after ?? [])) ?? siblings.at(-1);
  if (!neighbour) {
    const at = (entryAt(block, parent)?.valueStart ?? block.brace ?? 0) + 1;
    return { start: at, end: at, text };
  }
  const indent = source.slice(startOfLine(source, neighbour.start), neighbour.start);
  const gap = indent.trim() === '' ? insertion.lineEnd + indent : ' ';
  const end = skipSpaceBack(source, neighbour.valueEnd);
  const lineEnd = endOfLine(source, end);
  // A line that has its comma stays whole, with its comment.
  if (gap !== ' ' && /^,[ \t]*(#|$)/.test(source.slice(end, lineEnd))) {
    return { start: lineEnd, end: lineEnd, text: `${gap}${text},` };
  }
  return { start: end, end, text: `${source[end - 1] === ':' ? ' ' : ''},${gap}${text}` };
}
