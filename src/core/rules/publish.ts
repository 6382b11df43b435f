import type { Moment } from '../dates/moment.js';
import { compareDates, isAfter } from '../dates/moment.js';
import { applyEdits, createRemoval } from './apply.js';
import type { DateEdit } from './decide.js';
import { decide } from './decide.js';
import { isModifiedRequired } from './first-days.js';
import type { Post } from './post.js';
import { hasDateInUrl } from './post.js';

/**
 * Returns the changes for a post that counts as published at `time`, whatever dates it got on its branch.
 * Corrections before then are part of publishing, so their modified date is dropped.
 */
export function decideRepublication(post: Post, time: Moment, newPaths: ReadonlySet<string>): DateEdit[] {
  const { published, modified, nameDate, profile } = post;
  if (!published) return decide(post, { edit: time }).edits;
  if (nameDate || profile.datesFromCreation || (published.date && hasDateInUrl(post))) return [];
  const facts = { published: time, newPaths };
  const options = { replacePublishedUpTo: time };
  const isEarlier = modified?.date && !isAfter(modified.date, time, profile);
  if (!isEarlier) return decide(post, facts, options).edits;
  if (isModifiedRequired(post, newPaths))
    return decide(post, { ...facts, hasPlaceholderModified: true }, options).edits;

  const removal = createRemoval(modified);
  const { edits } = decide(applyEdits(post, [removal]), facts, options);
  const date = applyEdits(post, edits).published?.date;
  const isOvertaken =
    modified.date && date && !isAfter(date, time, profile) && compareDates(modified.date, date, profile) < 0;
  return isOvertaken ? [...edits, removal] : edits;
}
