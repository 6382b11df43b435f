import { compareDates } from '../../core/dates/moment.js';
import { applyEdits, encodePost } from '../../core/rules/apply.js';
import type { DateEdit } from '../../core/rules/decide.js';
import { formatKey } from '../../core/rules/field.js';
import type { Post } from '../../core/rules/post.js';
import type { Sides } from '../../io/git/merge.js';

export type MergedDate = Pick<DateEdit, 'key' | 'text' | 'quote'>;

/** Returns the modified date that a merge keeps: the one that changed or, where both did, the later. */
export function chooseMergedDate({ base, ours, theirs }: Sides<Post | undefined>): MergedDate | undefined {
  const [a, b] = [ours?.modified, theirs?.modified];
  if (!ours || !a || !b || a.text === b.text) return undefined;
  const changed = [a, b].filter((field) => field.text !== base?.modified?.text);
  // A keyword or a typo on either side is for a person to settle.
  if (changed.some((field) => field.state !== 'unset' && !field.date)) return undefined;
  const [first, second] = changed.filter((field) => field.date);
  const isSecondLater =
    first?.date && second?.date && compareDates(second.date, first.date, ours.profile) > 0;
  const winner = isSecondLater ? second : first;
  return winner && { key: formatKey(winner), text: winner.text, quote: winner.quote };
}

export function setModified(post: Post, { key, text, quote }: MergedDate): Buffer {
  return encodePost(applyEdits(post, [{ role: 'modified', key, from: '', text, quote }]));
}
