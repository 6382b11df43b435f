import { PostError } from '../errors.js';
import { sameValue, without } from './compare.js';
import { type Document, readBlock } from './document.js';
import { lineEndAt, lineNumber, skipSpaceBack } from './lines.js';
import { type Block, entryAt, type KeyPath, nearestParent, type Splice, SyntaxFault } from './syntax.js';
import { replaceWithMap } from './yaml-insert.js';

export interface NewValue {
  path: KeyPath;
  text: string;
  quote: string;
  /** Where the key is missing, it goes after this one. */
  after?: KeyPath | undefined;
}

/** The line of a key, or else of the opening fence. */
export function lineOfKey(document: Document, path: KeyPath): number {
  const entry = entryAt(document.block, path);
  const fence =
    document.syntax.name === 'JSON'
      ? document.start
      : Math.max(0, skipSpaceBack(document.text, document.start) - 1);
  return lineNumber(document.text, entry ? document.start + entry.start : fence);
}

function reread(document: Document, source: string): Block | undefined {
  try {
    return readBlock(document.syntax, source);
  } catch (error) {
    if (error instanceof SyntaxFault) return undefined;
    throw error;
  }
}

/** Applies a splice, then parses the result to confirm that `changed` is all that differs. */
function confirmed(document: Document, splice: Splice, value: NewValue, changed: KeyPath): Document {
  const { block: old, text, start, end } = document;
  const source = old.source.slice(0, splice.start) + splice.text + old.source.slice(splice.end);
  const block = reread(document, source);
  const encodable = document.encoding !== 'latin1' || !/[^ -~\s]/.test(splice.text);
  if (
    !block ||
    !encodable ||
    entryAt(block, value.path)?.text !== value.text ||
    !sameValue(without(old.data, [changed]), without(block.data, [changed]), Object.is)
  ) {
    const key = value.path.join('.');
    throw new PostError(
      encodable
        ? `${key} cannot be written without changing other keys, such as one that is its alias. Give each key a plain value of its own.`
        : `${key} cannot be written in this file's encoding. Save the file as UTF-8.`,
      lineOfKey(document, value.path),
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

function literalOf({ block, syntax }: Document, { path, text, quote }: NewValue): string {
  return syntax.literal(
    text,
    quote,
    block.brace !== undefined || nearestParent(block, path)?.map === 'inline',
  );
}

function lineEndOf({ text, start, end }: Document): string {
  return lineEndAt(text, start === end ? skipSpaceBack(text, start) : start);
}

/** Sets one value by splicing it into the source. No other byte changes. */
export function setValue(document: Document, value: NewValue): Document {
  const { block, syntax } = document;
  const literal = literalOf(document, value);
  const entry = entryAt(block, value.path);
  if (!entry) {
    const splice = syntax.insert(block, {
      path: value.path,
      value: literal,
      after: value.after,
      lineEnd: lineEndOf(document),
    });
    return confirmed(document, splice, value, value.path);
  }
  const needsGap =
    entry.valueStart === entry.valueEnd && !/[ \t]/.test(block.source.charAt(entry.valueStart - 1));
  const splice = { start: entry.valueStart, end: entry.valueEnd, text: (needsGap ? ' ' : '') + literal };
  return confirmed(document, splice, value, value.path);
}

/** Turns the YAML scalar at `path` into a map that holds it under `key`: `date` becomes `date.created`. */
export function nestValue(document: Document, path: KeyPath, key: string): Document {
  const { block } = document;
  const entry = entryAt(block, path);
  if (entry?.text === undefined) return document;
  const value = block.source.slice(entry.valueStart, entry.valueEnd);
  const inner = [...path, key];
  const splice = replaceWithMap(block, entry, {
    path: inner,
    value,
    after: undefined,
    lineEnd: lineEndOf(document),
  });
  return confirmed(document, splice, { path: inner, text: entry.text, quote: '' }, path);
}
