// Says without a parser whether two blocks have the same wording. It may fail to see that they do, but is never wrong.

import { memoize } from '../../../util/cache.js';
import { extractKeyLines } from './sections.js';
import { getTopLevelTomlLines } from './toml-lines.js';

/** Keys that sort a page, and may hold one word or a list. */
export const TAG_KEY: RegExp = /^(tags?|categor(y|ies)|keywords)$/i;

const TITLE = /^[ \t]*["']?title["']?[ \t]*[:=]/;
/** Quotes around such a title change nothing. */
const QUOTED_TITLE = /^(title: +)(["'])([a-z][^"'\\#\n]*\w)\2(?=\r?\n?$)/;

function extractTitleLines(head: string): string | undefined {
  const lines =
    extractKeyLines(head, (section) => TITLE.test(section)) ??
    getTopLevelTomlLines(head)
      ?.filter((line) => TITLE.test(line))
      .join('\n');
  return lines?.replace(QUOTED_TITLE, '$1$3');
}

/** A version is compared with the one before it and the one after it. */
const getTitleLines: typeof extractTitleLines = memoize(extractTitleLines);

/** Both blocks are in lower case. */
export function haveSameTitle(a: string, b: string): boolean {
  const lines = getTitleLines(a);
  return lines !== undefined && lines === getTitleLines(b);
}

/** Returns whether two blocks differ in nothing but their tags. */
export function differOnlyInTags(a: string, b: string): boolean {
  const isNoTag = (section: string): boolean => !TAG_KEY.test(section.slice(0, section.indexOf(':')));
  const lines = extractKeyLines(a, isNoTag);
  return lines !== undefined && lines === extractKeyLines(b, isNoTag);
}
