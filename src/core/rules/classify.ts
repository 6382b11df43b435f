import { compareDates, MINUTE, toEpochMs } from '../dates/moment.js';
import { measureDistance } from '../markdown/compare.js';
import { holdsMarkdown } from '../markdown/file-types.js';
import { isMajor } from '../markdown/rewording.js';
import { getVisibleTexts, hasSameBodyText, hasSameContent, hasSameValues } from './content.js';
import type { Role } from './keys.js';
import type { Post } from './post.js';
import { type Renames, undoLinkRenames } from './renames.js';

/** A commit that changes or moves this many existing posts is a bulk change. */
export const BULK_CHANGE_SIZE = 5;

/** What a commit does to a post. */
export type Change =
  | 'added'
  | 'draft'
  /** It is no longer a draft. Once history shows that it was out before, this is `republished`. */
  | 'undrafted'
  | 'republished'
  /** It moves into the site together with its history. */
  | 'migrated'
  | 'edit'
  /** It changes words, but fewer than `"edits": "major"` asks for. */
  | 'small'
  /** These two leave the wording as it is: in a small commit, and in a bulk change. */
  | 'layout'
  | 'sweep'
  | 'none';

/** Where a change is judged. History is stricter than the hook, because nobody is there to undo a false date.
 * `marked` is a commit with `[update dates]`, in which any change counts. */
export type ChangeContext = 'alone' | 'in a bulk change' | 'in history' | 'marked';

function classifyContent(before: Post, after: Post, seen: ChangeContext): Change {
  const { edits } = after.profile;
  const byWording = edits === 'auto' ? seen !== 'alone' : edits !== 'any';
  const minor = seen === 'in a bulk change' ? 'sweep' : 'layout';
  const hasSameBody = hasSameBodyText(before, after);
  if (hasSameBody && !byWording && hasSameValues(before, after)) return 'none';
  // What is not Markdown has a layout that the parser does not know.
  if (edits === 'any' || !(hasSameBody || holdsMarkdown(after.path))) return 'edit';
  const texts = getVisibleTexts(before, after, hasSameBody);
  const distance = texts ? measureDistance(...texts, !byWording) : 'layout';
  if (texts && distance === 'wording') return edits !== 'major' || isMajor(...texts) ? 'edit' : 'small';
  if (byWording) return minor;
  return distance === 'markup' || !hasSameValues(before, after, 'without switches') ? 'edit' : 'layout';
}

/**
 * Returns what a commit does to a post. `before` is undefined for a new post, and for one that counts as new after
 * a move.
 */
export function classify(
  before: Post | undefined,
  after: Post,
  seen: ChangeContext = 'alone',
  touched: Renames = [],
): Change {
  if (after.draft) return before?.draft && hasSameContent(before, after) ? 'none' : 'draft';
  if (!before) return 'added';
  if (before.draft) return 'undrafted';
  if (seen === 'marked') return before.body === after.body && hasSameValues(before, after) ? 'none' : 'edit';
  const change = classifyContent(before, after, seen);
  const relinked = change === 'edit' && undoLinkRenames(before, after, touched);
  return relinked ? classifyContent(...relinked, seen) : change;
}

/** Returns whether a change gave the date a new value. Spelling the same date another way does not. */
export function setsDate(role: Role, before: Post | undefined, after: Post): boolean {
  const now = after[role]?.date;
  const was = now && before?.[role]?.date;
  return now !== undefined && (was === undefined || compareDates(was, now, after.profile) !== 0);
}

/**
 * Returns whether some time zone has this offset. All are whole or half hours, except three that end in 45
 * minutes.
 */
function isZoneOffset(ms: number): boolean {
  const minutes = Math.abs(ms) / MINUTE;
  return minutes <= 14 * 60 && (minutes % 30 === 0 || [345, 525, 765].includes(minutes));
}

/** Like `setsDate`, but a shift by a time zone's offset does not count. Some CMSs make one on each save. */
export function setsModified(before: Post | undefined, after: Post): boolean {
  if (!setsDate('modified', before, after)) return false;
  const [was, now] = [before?.modified?.date, after.modified?.date];
  return !(was && now && isZoneOffset(toEpochMs(now, after.profile) - toEpochMs(was, after.profile)));
}

/** Returns whether a change moves the modified date back in time. */
export function goesBack(before: Post | undefined, after: Post): boolean {
  const now = after.modified?.date;
  // Reading the old date parses the old version, so it waits until there is a new one.
  const was = now && before?.modified?.date;
  return was !== undefined && now !== undefined && compareDates(now, was, after.profile) < 0;
}

/** Returns whether a change deletes the modified date, or moves it back. */
export function takesDateBack(before: Post | undefined, after: Post): boolean {
  return deletesDate(before, after) || goesBack(before, after);
}

export function deletesDate(before: Post | undefined, after: Post): boolean {
  return !after.modified?.text && before?.modified?.date !== undefined;
}

/** What history says of a modified date that goes back in time. */
export interface EarlierDate {
  /** The change restores a whole earlier version of the post. */
  isUndo(): Promise<boolean>;
  /** The post has had this date before. */
  wasUsed(): Promise<boolean>;
}

/**
 * Returns whether an edit comes with its own modified date. An older date that the post has had before does not
 * count, because nobody typed it: it comes from a tab left open in an editor, or from another branch.
 */
export async function bringsOwnDate(
  before: Post | undefined,
  after: Post,
  date: EarlierDate,
): Promise<boolean> {
  if (!setsModified(before, after)) return false;
  return !goesBack(before, after) || (await date.isUndo()) || !(await date.wasUsed());
}
