import { PostError } from '../../util/errors.js';
import { insertInBraces, nestedPair } from './braces.js';
import { endOfLine, skipSpaceBack, startOfLine } from './lines.js';
import {
  type Block,
  childrenOf,
  type Entry,
  entryAt,
  type Insertion,
  isPlainName,
  type KeyPath,
  nearestParent,
  type Splice,
  samePath,
  valueAt,
} from './syntax.js';

function yamlKey(key: string): string {
  return isPlainName(key) ? key : JSON.stringify(key);
}

function pair(key: string, value: string): string {
  return `${yamlKey(key)}: ${value}`;
}

function indentOf({ source }: Block, entry: Entry): string {
  return /^ */.exec(source.slice(startOfLine(source, entry.start), entry.start))?.[0] ?? '';
}

/** One line for each key, each two spaces deeper than the one before. */
function nestedLines(keys: KeyPath, { value, lineEnd }: Insertion, indent: string): string {
  return `${keys.map((key, depth) => `${indent}${'  '.repeat(depth)}${yamlKey(key)}:`).join(lineEnd)} ${value}`;
}

function insertLine(block: Block, parent: KeyPath, insertion: Insertion): Splice {
  const { source } = block;
  const siblings = childrenOf(block, parent);
  const lines = nestedLines(
    insertion.path.slice(parent.length),
    insertion,
    siblings[0] ? indentOf(block, siblings[0]) : '',
  );
  const after = insertion.after?.slice(0, parent.length + 1) ?? [];
  const neighbour = siblings.findLast((entry) => samePath(entry.path, after));
  const last = siblings.at(-1);
  // Blank lines after a `|` or `>` value may belong to it, and parsers count them differently at the very end.
  const tail = last && !neighbour ? source.slice(last.start) : '';
  if (!last || /[|>]\d?\+/.test(tail) || (/[|>]/.test(tail) && /^[ \t]+$/m.test(tail))) {
    const at = last ? startOfLine(source, last.start) : source.length;
    return { start: at, end: at, text: lines + insertion.lineEnd };
  }
  const end =
    neighbour?.valueEnd ?? (parent.length > 0 ? last.valueEnd : skipSpaceBack(source, source.length));
  const at = endOfLine(source, end);
  return { start: at, end: at, text: insertion.lineEnd + lines };
}

function isInBraces(block: Block, path: KeyPath): boolean {
  return path.length === 1 ? block.brace !== undefined : entryAt(block, path.slice(0, -1))?.map === 'inline';
}

/** Replaces the scalar at `entry` with a map that holds the inserted key. The line's comment stays. */
export function replaceWithMap(block: Block, entry: Entry, insertion: Insertion): Splice {
  const keys = insertion.path.slice(entry.path.length);
  const colon = skipSpaceBack(block.source, entry.valueStart);
  if (isInBraces(block, entry.path)) {
    return { start: colon, end: entry.valueEnd, text: ` { ${nestedPair(keys, insertion.value, pair)} }` };
  }
  const lines = nestedLines(keys, insertion, `${indentOf(block, entry)}  `);
  return { start: colon, end: entry.valueEnd, text: insertion.lineEnd + lines };
}

export function insertYaml(block: Block, insertion: Insertion): Splice {
  const parent = nearestParent(block, insertion.path);
  if (parent && !parent.map) {
    if (valueAt(block.data, parent.path) === null) return replaceWithMap(block, parent, insertion);
    throw new PostError(
      `${parent.path.join('.')} holds a value, so ${insertion.path.join('.')} cannot go under it. Make it a map, or choose another key in the settings.`,
    );
  }
  const inline = parent ? parent.map === 'inline' : block.brace !== undefined;
  const path = parent?.path ?? [];
  return inline ? insertInBraces(block, path, insertion, pair) : insertLine(block, path, insertion);
}
