import type { Moment } from '../dates/moment.js';
import { type Change, classify, setsDate } from './change.js';
import { decide, type Edit, type Story } from './decide.js';
import { isFillable, keyName, type Post } from './post.js';

/** One post in the commit that is being made. */
export interface PendingChange {
  before: Post | undefined;
  after: Post;
  change: Change;
}

/** When the post was first published: `never`, or `unknown` in a clone that lacks that history. */
export type FirstPublished = Moment | 'never' | 'unknown';

export interface Verdict {
  edits: Edit[];
  /** Why the post is or is not stamped. */
  reason: string;
  /** Worth a line even without `--verbose`. */
  note?: string;
  warning?: string;
}

export function pendingChange(before: Post | undefined, after: Post): PendingChange {
  return { before, after, change: classify(before, after) };
}

/** Whether the change cannot be judged by itself. Only then does the hook read history. */
export function needsHistory({ before, after, change }: PendingChange): boolean {
  if (!before || change === 'none' || after.draftFirst) return false;
  if (change === 'undrafted') return true;
  return !before.draft && !after.nameDate && isFillable(after.published, after.profile);
}

const REASONS: Record<Change, string> = {
  added: 'new post',
  draft: 'draft',
  undrafted: 'published for the first time',
  edit: 'edited',
  none: 'no change of content',
};

function storyOf({ before, after, change }: PendingChange, time: Moment, first: FirstPublished): Story {
  const published = first === 'never' ? time : first === 'unknown' ? undefined : first;
  if (after.draftFirst || (change === 'undrafted' && first === 'never')) {
    return { published: time, replacePublishedUpTo: setsDate('published', before, after) ? undefined : time };
  }
  if (change === 'none') return {};
  if (change === 'added')
    return { published, replacePublishedUpTo: after.profile.onAdd === 'overwrite' ? time : undefined };
  if (change === 'draft' || (change === 'undrafted' && first === 'unknown')) return { published };
  return { published, edit: time, dated: setsDate('modified', before, after) };
}

/** Decides what the hook does to one post. `first` counts only where `needsHistory` holds. */
export function judgeChange(pending: PendingChange, time: Moment, first: FirstPublished = 'never'): Verdict {
  const { after: post, change } = pending;
  const { edits, kept } = decide(post, storyOf(pending, time, first));
  const what = change === 'undrafted' && first !== 'never' ? 'published again' : REASONS[change];
  const verdict: Verdict = { edits, reason: kept ? `${what}, but ${kept}` : what };
  if (change === 'added' && post.published?.date && edits.length === 0) {
    verdict.note = `kept ${keyName(post.published)} ${post.published.text}`;
  }
  if (first === 'unknown') {
    verdict.warning =
      'this clone is shallow and does not show when the post was first published, so that date is left as it is. Run `git fetch --unshallow`, then `frontdate --force`.';
  }
  if (post.draftFirst) edits.push({ role: 'draft', key: 'draft', from: 'first', text: 'false', quote: '' });
  return verdict;
}
