import { PostError } from '../../util/errors.js';
import { bomLength, type Decoded, decode, detached, encode } from './encoding.js';
import { type Dialect, type Fenced, findFrontmatter } from './fence.js';
import { json } from './json.js';
import { LimitError, MAX_POST_BYTES } from './limits.js';
import { endOfLine, lineEndAt, lineNumber, nextLine, startOfLine } from './lines.js';
import { type Block, emptyData, SyntaxFault } from './syntax.js';
import { yaml } from './yaml.js';

/** A file's text with its parsed frontmatter. */
export interface Document extends Decoded, Fenced {
  block: Block;
  /** The lines of a block that the file does not have yet. */
  invented?: string;
}

/** A file's bytes, or only the first of them where it is over the size limit. */
export interface Content {
  bytes: Buffer;
  truncated?: boolean;
}

export function faultAsError({ text, start, end, syntax }: Decoded & Fenced, fault: SyntaxFault): PostError {
  const offset = Math.max(start, Math.min(start + fault.offset, end - 1));
  const cause = fault.message.split('\n')[0]?.slice(0, 200);
  const hint = text.slice(startOfLine(text, offset), endOfLine(text, offset)).includes('\u00A0')
    ? ' (it holds a no-break space, which is not white space here)'
    : syntax.name === 'YAML'
      ? ' (text with ": " in it needs quotes)'
      : '';
  return new PostError(
    `the frontmatter is not valid ${syntax.name}: ${cause}. Correct it at or above this line${hint}.`,
    lineNumber(text, offset),
    { cause: fault },
  );
}

/** Undefined where the file has no frontmatter. Throws a `PostError` where it cannot be read. */
export function readDocument({ bytes, truncated }: Content, dialect: Dialect): Document | undefined {
  const { text, encoding } = decode(bytes);
  const fenced = findFrontmatter(text, dialect);
  if (!fenced) return undefined;
  const { syntax, start, end, bodyStart } = fenced;
  if (truncated)
    throw new LimitError(`the post is larger than ${MAX_POST_BYTES / 2 ** 20} MiB. Split it, or exclude it.`);
  try {
    const block = syntax.read(detached(text.slice(start, end)));
    return block && { text, encoding, syntax, start, end, bodyStart, block };
  } catch (error) {
    throw error instanceof SyntaxFault ? faultAsError({ text, encoding, ...fenced }, error) : error;
  }
}

function salvage(decoded: Decoded, dialect: Dialect): Document | undefined {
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
export function readPastDocument(content: Content, dialect: Dialect): Document {
  try {
    const document = readDocument(content, dialect);
    if (document) return document;
  } catch (error) {
    if (!(error instanceof PostError)) throw error;
    const document = error instanceof LimitError ? undefined : salvage(decode(content.bytes), dialect);
    if (document) return document;
  }
  const decoded = decode(content.bytes);
  const top = bomLength(decoded.text);
  return {
    ...decoded,
    syntax: yaml,
    start: top,
    end: top,
    bodyStart: top,
    block: { source: '', data: emptyData(), entries: [] },
  };
}

/** The frontmatter with the lines of context that a diff shows, copied so that the body can be freed. */
export function headOf({ text, bodyStart }: Pick<Document, 'text' | 'bodyStart'>): string {
  const end = [1, 2, 3].reduce((at) => nextLine(text, at), bodyStart);
  return detached(text.slice(0, end - bodyStart > 10_000 ? bodyStart : end));
}

/** A file without frontmatter, as it would be with an empty block. */
export function withBlock(content: Content): Document | undefined {
  const { text, encoding } = decode(content.bytes);
  if (content.truncated || text.includes('\0')) return undefined;
  const top = bomLength(text);
  const fences = ['---', '---', '', ''].join(lineEndAt(text, 0));
  const document = readDocument(
    { bytes: encode({ text: text.slice(0, top) + fences + text.slice(top), encoding }) },
    {},
  );
  return document && { ...document, invented: fences };
}

/** The beginning of the file as it is, without a block that `withBlock` has given it. */
export function originalHead(document: Document): string {
  return headOf(document).replace(document.invented ?? '', '');
}

/** A whole file of JSON, to splice as if it were frontmatter. Throws a `SyntaxFault` where it is not an object. */
export function jsonDocument(text: string): Document {
  const start = bomLength(text);
  const block = json.read(text.slice(start));
  if (!block) throw new SyntaxFault('it holds no object', 0);
  return { text, start, end: text.length, bodyStart: text.length, encoding: 'utf8', syntax: json, block };
}
