import { PostError } from '../../util/errors.js';
import { formatNestedPair, insertInBraces } from './braces.js';
import { findLineEnd, findLineStart, skipSpaceBack } from './lines.js';
import {
  type Block,
  type Entry,
  findEntry,
  findNearestParent,
  getValue,
  type Insertion,
  isPlainName,
  isSameKeyPath,
  type KeyPath,
  listChildren,
  type Splice,
} from './syntax.js';

function formatYamlKey(key: string): string {
  return isPlainName(key) ? key : JSON.stringify(key);
}

function formatPair(key: string, value: string): string {
  return `${formatYamlKey(key)}: ${value}`;
}

function getIndent({ source }: Block, entry: Entry): string {
  return /^ */.exec(source.slice(findLineStart(source, entry.start), entry.start))?.[0] ?? '';
}

/** Returns one line for each key, each two spaces deeper than the one before. */
function formatNestedLines(keys: KeyPath, { value, lineEnd }: Insertion, indent: string): string {
  return `${keys.map((key, depth) => `${indent}${'  '.repeat(depth)}${formatYamlKey(key)}:`).join(lineEnd)} ${value}`;
}

function insertLine(block: Block, parent: KeyPath, insertion: Insertion): Splice {
  const { source } = block;
  const siblings = listChildren(block, parent);
  const lines = formatNestedLines(
    insertion.path.slice(parent.length),
    insertion,
    siblings[0] ? getIndent(block, siblings[0]) : '',
  );
  const after = insertion.after?.slice(0, parent.length + 1) ?? [];
  const neighbour = siblings.findLast((entry) => isSameKeyPath(entry.path, after));
  const last = siblings.at(-1);
  // Blank lines after a `|` or `>` value may belong to it, and parsers count them differently at the very end.
  const tail = last && !neighbour ? source.slice(last.start) : '';
  if (!last || /[|>]\d?\+/.test(tail) || (/[|>]/.test(tail) && /^[ \t]+$/m.test(tail))) {
    const at = last ? findLineStart(source, last.start) : source.length;
    return { start: at, end: at, text: lines + insertion.lineEnd };
  }
  const end =
    neighbour?.valueEnd ?? (parent.length > 0 ? last.valueEnd : skipSpaceBack(source, source.length));
  const at = findLineEnd(source, end);
  return { start: at, end: at, text: insertion.lineEnd + lines };
}

function isInBraces(block: Block, path: KeyPath): boolean {
  return path.length === 1
    ? block.brace !== undefined
    : findEntry(block, path.slice(0, -1))?.map === 'inline';
}

/** Replaces the scalar at `entry` with a map that holds the inserted key. The line's comment stays. */
export function replaceWithMap(block: Block, entry: Entry, insertion: Insertion): Splice {
  const keys = insertion.path.slice(entry.path.length);
  const colon = skipSpaceBack(block.source, entry.valueStart);
  if (isInBraces(block, entry.path)) {
    return {
      start: colon,
      end: entry.valueEnd,
      text: ` { ${formatNestedPair(keys, insertion.value, formatPair)} }`,
    };
  }
  const lines = formatNestedLines(keys, insertion, `${getIndent(block, entry)}  `);
  return { start: colon, end: entry.valueEnd, text: insertion.lineEnd + lines };
}

export function insertYaml(block: Block, insertion: Insertion): Splice {
  const parent = findNearestParent(block, insertion.path);
  if (parent && !parent.map) {
    if (getValue(block.data, parent.path) === null) return replaceWithMap(block, parent, insertion);
    throw new PostError(
      `${parent.path.join('.')} holds a value, so ${insertion.path.join('.')} cannot go under it. Make it a map, or choose another key in the settings.`,
    );
  }
  const inline = parent ? parent.map === 'inline' : block.brace !== undefined;
  const path = parent?.path ?? [];
  return inline ? insertInBraces(block, path, insertion, formatPair) : insertLine(block, path, insertion);
}
