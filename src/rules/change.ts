import { compareDates, instantOf, MINUTE } from '../dates/moment.js';
import { sameText, sameValue, without } from '../frontmatter/compare.js';
import type { Data } from '../frontmatter/syntax.js';
import { changesRendering, changesWording } from '../markdown/compare.js';
import { isMarkdownLike } from '../markdown/names.js';
import { ownKey } from './field.js';
import type { Role } from './keys.js';
import type { Post } from './post.js';

/** A commit that changes or moves this many existing posts is a sweep. */
export const SWEEP_SIZE = 5;

/**
 * What a commit did to a post. `undrafted` is an edit only where the post has been published before.
 * `layout` and `sweep` changed less than the `edits` setting asks for there.
 */
export type Change = 'added' | 'draft' | 'undrafted' | 'edit' | 'layout' | 'sweep' | 'none';

function contentValues({ document, profile, published, modified }: Post): Data {
  const { data } = document.block;
  const keys = [
    ...[published, modified].flatMap((field) => (field ? [field.key] : [])),
    ...profile.published,
    ...profile.modified,
    ...Object.keys(profile.draft).map((key) => [key]),
    // `a.b` may be a flat key, as `ms.date` is, or a path.
    ...profile.ignoreKeys.flatMap((key) => [[key], key.split('.')]),
  ];
  return without(
    data,
    keys.map((key) => ownKey(data, key, profile)),
  );
}

/** Quoting is not content, so `2020` and `"2020"` are one value. */
function sameScalar(a: unknown, b: unknown): boolean {
  if (sameText(String(a ?? ''), String(b ?? ''))) return true;
  return (
    typeof a !== typeof b &&
    [a, b].some((value) => typeof value === 'number') &&
    Number.parseFloat(String(a)) === Number(b) &&
    Number(a) === Number.parseFloat(String(b))
  );
}

function sameValues(before: Post, after: Post): boolean {
  return (
    after.profile.ignoreKeys.includes('*') ||
    sameValue(contentValues(before), contentValues(after), sameScalar)
  );
}

function sameBody(before: Post, after: Post): boolean {
  return (after.bodyBytes && before.bodyBytes?.equals(after.bodyBytes)) || sameText(before.body, after.body);
}

export function sameContent(before: Post, after: Post): boolean {
  return sameBody(before, after) && sameValues(before, after);
}

/** In a legacy code page any byte beyond ASCII may be part of a letter, so each stands for one. */
function readableBody({ body, encoding }: Post): string {
  if (encoding !== 'latin1') return body;
  return body.replace(/[\x80-\xFF]/g, (byte) => String.fromCharCode(0x4e00 + byte.charCodeAt(0)));
}

function contentChange(before: Post, after: Post, inSweep: boolean): Change {
  const { edits } = after.profile;
  const byWording = edits === 'wording' || (edits === 'auto' && inSweep);
  const minor = inSweep ? 'sweep' : 'layout';
  if (sameBody(before, after)) {
    // Most of what sweeps change is frontmatter, which then need not be parsed.
    if (byWording) return minor;
    return sameValues(before, after) ? 'none' : 'edit';
  }
  // What is not Markdown has a layout that the parser does not know.
  if (edits === 'any' || !isMarkdownLike(after.path)) return 'edit';
  const bodies = [readableBody(before), readableBody(after), /\.mdx$/i.test(after.path)] as const;
  if (byWording) return changesWording(...bodies) ? 'edit' : minor;
  return changesRendering(...bodies) || !sameValues(before, after) ? 'edit' : 'layout';
}

/** `before` is undefined for a new post, and for one that starts anew where it has moved. */
export function classify(before: Post | undefined, after: Post, inSweep = false): Change {
  if (after.draft) return before?.draft && sameContent(before, after) ? 'none' : 'draft';
  if (!before) return 'added';
  return before.draft ? 'undrafted' : contentChange(before, after, inSweep);
}

/** Whether a change gave the date a new value. Spelling the same date another way does not. */
export function setsDate(role: Role, before: Post | undefined, after: Post): boolean {
  const now = after[role]?.date;
  const was = now && before?.[role]?.date;
  return now !== undefined && (was === undefined || compareDates(was, now, after.profile) !== 0);
}

/** The offsets that zones have: whole and half hours, and three of three quarters. */
function isZoneOffset(ms: number): boolean {
  const minutes = Math.abs(ms) / MINUTE;
  return minutes <= 14 * 60 && (minutes % 30 === 0 || [345, 525, 765].includes(minutes));
}

/** Whether a change gave the modified date a value that dates an edit. Some CMSs shift it by their zone on each save. */
export function setsModified(before: Post | undefined, after: Post): boolean {
  if (!setsDate('modified', before, after)) return false;
  const [was, now] = [before?.modified?.date, after.modified?.date];
  return !(was && now && isZoneOffset(instantOf(now, after.profile) - instantOf(was, after.profile)));
}

/** Whether a change moves the modified date back in time. */
export function goesBack(before: Post | undefined, after: Post): boolean {
  const [was, now] = [before?.modified?.date, after.modified?.date];
  return was !== undefined && now !== undefined && compareDates(now, was, after.profile) < 0;
}
