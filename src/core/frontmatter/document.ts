import { PostError } from '../../util/errors.js';
import { type Decoded, decode, detachString, encode, getBomLength } from './encoding.js';
import { type BlockLocation, type FenceDialect, findFrontmatter } from './fence.js';
import { json } from './json.js';
import { LimitError, MAX_POST_BYTES } from './limits.js';
import { findLineEnd, findLineStart, findNextLine, getLineBreak, getLineNumber } from './lines.js';
import { type Block, createData, SyntaxFault } from './syntax.js';
import { yaml } from './yaml.js';

/** A file's text with its parsed frontmatter. */
export interface Document extends Decoded, BlockLocation {
  block: Block;
  /** The lines of a block that the file does not have yet. */
  addedFences?: string;
}

/** A file's bytes, or only the first of them where it is over the size limit. */
export interface Content {
  bytes: Buffer;
  truncated?: boolean;
}

export function toPostError(
  { text, start, end, syntax }: Decoded & BlockLocation,
  fault: SyntaxFault,
): PostError {
  const offset = Math.max(start, Math.min(start + fault.offset, end - 1));
  const cause = fault.message.split('\n')[0]?.slice(0, 200);
  const hint = text.slice(findLineStart(text, offset), findLineEnd(text, offset)).includes('\u00A0')
    ? ' (it holds a no-break space, which is not white space here)'
    : syntax.name === 'YAML'
      ? ' (text with ": " in it needs quotes)'
      : '';
  return new PostError(
    `the frontmatter is not valid ${syntax.name}: ${cause}. Correct it at or above this line${hint}.`,
    getLineNumber(text, offset),
    { cause: fault },
  );
}

/** Returns undefined if the file has no frontmatter. Throws a `PostError` where it cannot be read. */
export function parseDocument({ bytes, truncated }: Content, dialect: FenceDialect): Document | undefined {
  const { text, encoding } = decode(bytes);
  const fenced = findFrontmatter(text, dialect);
  if (!fenced) return undefined;
  const { syntax, start, end, bodyStart } = fenced;
  if (truncated)
    throw new LimitError(`the post is larger than ${MAX_POST_BYTES / 2 ** 20} MiB. Split it, or exclude it.`);
  try {
    const block = syntax.read(detachString(text.slice(start, end)));
    return block && { text, encoding, syntax, start, end, bodyStart, block };
  } catch (error) {
    throw error instanceof SyntaxFault ? toPostError({ text, encoding, ...fenced }, error) : error;
  }
}

function salvage(decoded: Decoded, dialect: FenceDialect): Document | undefined {
  try {
    const fenced = findFrontmatter(decoded.text, dialect);
    const block = fenced?.syntax.salvage?.(decoded.text.slice(fenced.start, fenced.end));
    return fenced && block && { ...decoded, ...fenced, block };
  } catch (error) {
    if (error instanceof PostError) return undefined;
    throw error;
  }
}

/** Reads a version from history, which nobody can correct any more: what does not parse counts as text. */
export function parseDocumentLeniently(content: Content, dialect: FenceDialect): Document {
  try {
    const document = parseDocument(content, dialect);
    if (document) return document;
  } catch (error) {
    if (!(error instanceof PostError)) throw error;
    const document = error instanceof LimitError ? undefined : salvage(decode(content.bytes), dialect);
    if (document) return document;
  }
  const decoded = decode(content.bytes);
  const top = getBomLength(decoded.text);
  return {
    ...decoded,
    syntax: yaml,
    start: top,
    end: top,
    bodyStart: top,
    block: { source: '', data: createData(), entries: [] },
  };
}

/** Returns the frontmatter with the lines of context that a diff shows, copied so that the body can be freed. */
export function getHead({ text, bodyStart }: Pick<Document, 'text' | 'bodyStart'>): string {
  const end = [1, 2, 3].reduce((at) => findNextLine(text, at), bodyStart);
  return detachString(text.slice(0, end - bodyStart > 10_000 ? bodyStart : end));
}

/** Returns a file without frontmatter, as it would be with an empty block. */
export function addEmptyBlock(content: Content): Document | undefined {
  const { text, encoding } = decode(content.bytes);
  if (content.truncated || text.includes('\0')) return undefined;
  const top = getBomLength(text);
  const fences = ['---', '---', '', ''].join(getLineBreak(text, 0));
  const document = parseDocument(
    { bytes: encode({ text: text.slice(0, top) + fences + text.slice(top), encoding }) },
    {},
  );
  return document && { ...document, addedFences: fences };
}

/** Returns the beginning of the file as it is, without a block that `addEmptyBlock` has given it. */
export function getOriginalHead(document: Document): string {
  return getHead(document).replace(document.addedFences ?? '', '');
}

/**
 * Parses a whole JSON file so that it can be spliced like frontmatter. Throws a `SyntaxFault` if it is not an
 * object.
 */
export function parseJsonDocument(text: string): Document {
  const start = getBomLength(text);
  const block = json.read(text.slice(start));
  if (!block) throw new SyntaxFault('it holds no object', 0);
  return { text, start, end: text.length, bodyStart: text.length, encoding: 'utf8', syntax: json, block };
}
