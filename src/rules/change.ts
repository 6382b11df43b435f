import { compareDates } from '../dates/moment.js';
import { sameText, sameValue, without } from '../frontmatter/compare.js';
import type { Data } from '../frontmatter/syntax.js';
import { ownKey, type Post, type Role } from './post.js';

/** What a commit did to a post. `undrafted` is an edit only where the post has been published before. */
export type Change = 'added' | 'draft' | 'undrafted' | 'edit' | 'none';

function contentValues({ document, profile }: Post): Data {
  const { data } = document.block;
  const keys = [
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

function sameContent(before: Post, after: Post): boolean {
  if (!sameText(before.body, after.body)) return false;
  return (
    after.profile.ignoreKeys.includes('*') ||
    sameValue(contentValues(before), contentValues(after), sameScalar)
  );
}

/** `before` is undefined for a new post, and for one moved in from outside the included paths. */
export function classify(before: Post | undefined, after: Post): Change {
  if (after.draft) return before?.draft && sameContent(before, after) ? 'none' : 'draft';
  if (!before) return 'added';
  if (before.draft) return 'undrafted';
  return sameContent(before, after) ? 'none' : 'edit';
}

/** Whether a change gave the date a new value. Spelling the same date another way does not. */
export function setsDate(role: Role, before: Post | undefined, after: Post): boolean {
  const was = before?.[role]?.date;
  const now = after[role]?.date;
  return now !== undefined && (was === undefined || compareDates(was, now, after.profile) !== 0);
}
