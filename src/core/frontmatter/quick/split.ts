// Where a file's frontmatter ends and its body starts, without decoding the file.

import { PostError } from '../../../util/errors.js';
import { type FenceDialect, findFrontmatter, startsWithKey } from '../fence.js';

/** How far into a file its frontmatter is looked for. */
const FIRST_BYTES = 2048;

export interface SplitFile {
  /** The frontmatter in lower case, one character for each byte. */
  head: string;
  start: number;
  body: Buffer;
}

/** Returns undefined if only a parser can tell the frontmatter from the body. */
export function splitWithoutParsing(bytes: Buffer, dialect: FenceDialect): SplitFile | undefined {
  const text = bytes.toString('latin1', 0, FIRST_BYTES);
  try {
    const fenced = findFrontmatter(text, dialect);
    if (!fenced || fenced.bodyStart >= FIRST_BYTES) return undefined;
    const head = text.slice(fenced.start, fenced.end);
    // Between dashes, `a = b` is a line of prose.
    const isKeys = startsWithKey(head) && (fenced.syntax.name !== 'YAML' || !/^[^:]*=/.test(head));
    return isKeys
      ? { head: head.toLowerCase(), start: fenced.start, body: bytes.subarray(fenced.bodyStart) }
      : undefined;
  } catch (error) {
    if (error instanceof PostError) return undefined;
    throw error;
  }
}
