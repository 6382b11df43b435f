// Says without a parser whether two blocks have the same modified date. It may fail to see that they do, but is never wrong.

import { memoize } from '../../../util/cache.js';
import { extractKeyLines } from './sections.js';

/** Part of every key that is taken for a modified date. */
export const MODIFIED_NAME: RegExp = /mod|updat|edit|revis|chang/i;

const MODIFIED_KEY = new RegExp(`(?:${MODIFIED_NAME.source})[^:\\n]*:`);

/**
 * Returns all of a block that can bear on a key with such a name. A title or a summary with that word does not
 * count.
 */
function extractModifiedLines(head: string): string {
  if (!MODIFIED_NAME.test(head)) return '';
  return extractKeyLines(head, (section) => MODIFIED_KEY.test(section)) ?? head;
}

const getModifiedLines: typeof extractModifiedLines = memoize(extractModifiedLines);

/** Returns false if that cannot be said. Both blocks are in lower case. */
export function haveSameModified(a: string, b: string): boolean {
  return a === b || getModifiedLines(a) === getModifiedLines(b);
}
