// The rules for a post's first days: when it is too early for a modified date, and when that repeats the published one.

import { addDuration } from '../dates/duration.js';
import type { Moment, WrittenDate } from '../dates/moment.js';
import { compareDates, DAY, isBefore, SECOND } from '../dates/moment.js';
import type { Post } from './post.js';
import { getPublishedDate } from './post.js';
import type { Profile } from './profile.js';

/** Returns whether a moment lies within `gracePeriod` after a published date. A day counts from its end. */
export function isInGracePeriod(
  published: WrittenDate | undefined,
  moment: Moment,
  profile: Profile,
): boolean {
  if (!published || !profile.gracePeriod) return false;
  const start = published.clock + (published.precision === DAY ? DAY : 0);
  const end = { ...published, precision: SECOND, clock: addDuration(start, profile.gracePeriod) };
  return !isBefore(end, moment, profile);
}

/** Returns whether the modified date says nothing but the published one. */
export function repeatsPublished(post: Post): boolean {
  const [modified, published] = [post.modified?.date, getPublishedDate(post)];
  return Boolean(modified && published && compareDates(modified, published, post.profile) === 0);
}

/** Returns whether the modified date is one that a post gets for being new, and not for an edit. `[skip dates]` leaves it. */
export function hasFirstDate(before: Post | undefined, post: Post): boolean {
  return (!before || before.draft) && (!getPublishedDate(post) || repeatsPublished(post));
}

/** Returns whether the site's code counts on the modified key. `listNewPaths` are the posts that arrive together with this one. */
export function isModifiedRequired({ path, profile }: Post, newPaths?: ReadonlySet<string>): boolean {
  return (
    profile.conventions?.requiresModified((other) => other === path || newPaths?.has(other) === true) ?? false
  );
}
