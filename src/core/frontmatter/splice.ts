import { PostError } from '../../util/errors.js';
import { isSameValue, omitKeys } from './compare.js';
import type { Document } from './document.js';
import { canEncode, detachString } from './encoding.js';
import { findLineStart, findNextLine, getLineBreak, getLineNumber, skipSpaceBack } from './lines.js';
import {
  type Block,
  findEntry,
  findNearestParent,
  type KeyPath,
  listChildren,
  type Splice,
  tryParse,
} from './syntax.js';
import { replaceWithMap } from './yaml-insert.js';

export interface NewValue {
  path: KeyPath;
  text: string;
  quote: string;
  /** Where the key is missing, it goes after this one. */
  after?: KeyPath | undefined;
}

/** Returns the line of a key, or else of the opening fence. */
export function findKeyLine(document: Document, path: KeyPath): number {
  const entry = findEntry(document.block, path);
  const fence =
    document.syntax.name === 'JSON'
      ? document.start
      : Math.max(0, skipSpaceBack(document.text, document.start) - 1);
  return getLineNumber(document.text, entry ? document.start + entry.start : fence);
}

/** Applies a splice, then parses the result to confirm that `changed` is all that differs and that `holds`. */
function applyAndVerify(
  document: Document,
  splice: Splice,
  changed: KeyPath,
  holds: (block: Block) => boolean,
): Document {
  const { block: old, text, start, end } = document;
  const source = old.source.slice(0, splice.start) + splice.text + old.source.slice(splice.end);
  const block = tryParse(() => document.syntax.read(detachString(source)));
  const encodable = canEncode(splice.text, document.encoding);
  if (
    !block ||
    !encodable ||
    !holds(block) ||
    !isSameValue(omitKeys(old.data, [changed]), omitKeys(block.data, [changed]), Object.is)
  ) {
    const key = changed.join('.');
    throw new PostError(
      encodable
        ? `${key} cannot be written without changing other keys, such as one that is its alias. Give each key a plain value of its own.`
        : `${key} cannot be written in this file's encoding. Save the file as UTF-8.`,
      findKeyLine(document, changed),
    );
  }
  const growth = source.length - old.source.length;
  return {
    ...document,
    block,
    text: text.slice(0, start) + source + text.slice(end),
    end: end + growth,
    bodyStart: document.bodyStart + growth,
  };
}

function formatLiteral({ block, syntax }: Document, { path, text, quote }: NewValue): string {
  return syntax.formatLiteral(
    text,
    quote,
    block.brace !== undefined || findNearestParent(block, path)?.map === 'inline',
  );
}

function detectLineBreak({ text, start, end }: Document): string {
  return getLineBreak(text, start === end ? skipSpaceBack(text, start) : start);
}

function planSplice(document: Document, path: KeyPath, literal: string, after?: KeyPath): Splice {
  const { block, syntax } = document;
  const entry = findEntry(block, path);
  if (!entry)
    return syntax.insert(block, { path, value: literal, after, lineEnd: detectLineBreak(document) });
  // A YAML list below its key gives way to a value on the key's own line.
  const start = block.source.startsWith('- ', entry.valueStart)
    ? skipSpaceBack(block.source, entry.valueStart)
    : entry.valueStart;
  const needsGap =
    (start < entry.valueStart || start === entry.valueEnd) && !/[ \t]/.test(block.source.charAt(start - 1));
  return { start, end: entry.valueEnd, text: (needsGap ? ' ' : '') + literal };
}

/** Sets one scalar by splicing it into the source. No other byte changes. */
export function setValue(document: Document, value: NewValue): Document {
  const { path, text, after } = value;
  const splice = planSplice(document, path, formatLiteral(document, value), after);
  return applyAndVerify(document, splice, path, (block) => findEntry(block, path)?.text === text);
}

/** Sets a key to source text in the document's own syntax. */
export function setLiteral(document: Document, path: KeyPath, literal: string): Document {
  return applyAndVerify(
    document,
    planSplice(document, path, literal),
    path,
    (block) => findEntry(block, path) !== undefined,
  );
}

/** Takes a key out, with a parent that held nothing else. */
export function removeKey(document: Document, path: KeyPath): Document {
  const { block } = document;
  const entry = findEntry(block, path);
  if (!entry) return document;
  const parent = findEntry(block, path.slice(0, -1));
  const siblings = listChildren(block, path.slice(0, -1));
  // A TOML table's header stands apart from its keys, and may stay.
  const holdsOnlyThis = parent && siblings.length === 1 && parent.valueEnd >= entry.valueEnd;
  if (holdsOnlyThis) return removeKey(document, parent.path);

  let range = {
    start: findLineStart(block.source, entry.start),
    end: findNextLine(block.source, entry.valueEnd),
  };
  if (parent ? parent.map === 'inline' : block.brace !== undefined) {
    const position = siblings.indexOf(entry);
    const [previous, next] = [siblings[position - 1], siblings[position + 1]];
    range = previous
      ? { start: previous.valueEnd, end: entry.valueEnd }
      : { start: entry.start, end: next?.start ?? entry.valueEnd };
  }
  return applyAndVerify(
    document,
    { ...range, text: '' },
    path,
    (rest) => findEntry(rest, path) === undefined,
  );
}

/** Turns the YAML scalar at `path` into a map that holds it under `key`: `date` becomes `date.created`. */
export function nestValue(document: Document, path: KeyPath, key: string): Document {
  const { block } = document;
  const entry = findEntry(block, path);
  if (entry?.text === undefined) return document;
  const value = block.source.slice(entry.valueStart, entry.valueEnd);
  const inner = [...path, key];
  const splice = replaceWithMap(block, entry, {
    path: inner,
    value,
    after: undefined,
    lineEnd: detectLineBreak(document),
  });
  return applyAndVerify(document, splice, path, (nested) => findEntry(nested, inner)?.text === entry.text);
}
