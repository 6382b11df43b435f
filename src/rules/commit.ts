import type { Moment } from '../dates/moment.js';
import { type Change, classify, goesBack, setsDate, setsModified } from './change.js';
import { sameContent } from './content.js';
import { type Decision, decide, type Facts, type Options } from './decide.js';
import { isFillable } from './field.js';
import type { Post } from './post.js';
import type { Renames } from './renames.js';

/** One post in the commit that is being made. */
export interface PendingChange {
  before: Post | undefined;
  after: Post;
  change: Change;
  /** Someone typed a modified date with it. */
  dated: boolean;
}

/** When the post was first published: `never`, or `unknown` in a clone that lacks that history. */
export type FirstPublished = Moment | 'never' | 'unknown';

export type Occasion = Change | 'republished' | 'migrated';

export function pendingChange(
  before: Post | undefined,
  after: Post,
  inSweep = false,
  touched: Renames = [],
): PendingChange {
  const change = classify(before, after, inSweep ? 'in a sweep' : 'alone', touched);
  // The hook speaks of a sweep only where it passes over something.
  const isNothing = before && change === 'sweep' && sameContent(before, after);
  return {
    before,
    after,
    change: isNothing ? 'none' : change,
    dated: change !== 'sweep' && setsModified(before, after),
  };
}

/** Whether a change leaves the dates as they are. */
export function isMinor(change: Occasion): boolean {
  return change === 'none' || change === 'layout' || change === 'sweep';
}

/** Whether an edit comes with an earlier modified date than the post had. */
export function putsDateBack({ before, after, change, dated }: PendingChange): boolean {
  return change === 'edit' && dated && goesBack(before, after);
}

/** Whether the change cannot be judged by itself. Only then does the hook read history. */
export function needsHistory({ before, after, change }: PendingChange): boolean {
  if (!before || isMinor(change) || after.draftFirst) return false;
  if (change === 'undrafted') return true;
  return (
    (!before.draft || after.profile.isVault === true) &&
    !after.nameDate &&
    isFillable(after.published, after.profile)
  );
}

function factsOf(
  { before, after, change, dated }: PendingChange,
  time: Moment,
  first: FirstPublished,
): [Facts, Options?] {
  const published = first === 'never' ? time : first === 'unknown' ? undefined : first;
  if (after.draftFirst || (change === 'undrafted' && first === 'never')) {
    return [
      { published: time },
      { replacePublishedUpTo: setsDate('published', before, after) ? undefined : time },
    ];
  }
  if (isMinor(change)) return [{}];
  if (change === 'added')
    return [{ published }, { replacePublishedUpTo: after.profile.onAdd === 'overwrite' ? time : undefined }];
  if (change === 'draft' || (change === 'undrafted' && first === 'unknown')) return [{ published }];
  return [{ published, edit: time, dated, wasOut: true }, { evenIfEqual: true }];
}

/** Decides what the hook does to one post. `first` counts only where `needsHistory` holds. In a vault, `made` is when the note was made. */
export function judgeChange(
  pending: PendingChange,
  time: Moment,
  first: FirstPublished = 'never',
  made?: Moment,
): Decision & { occasion: Occasion } {
  const { after: post, change } = pending;
  const [facts, options] = factsOf(pending, time, first);
  // Publishing a note does not change when it was made.
  const decision = made
    ? decide(
        post,
        { ...facts, published: facts.published && made },
        change === 'undrafted' ? { evenIfEqual: true } : options,
      )
    : decide(post, facts, options);
  if (post.draftFirst)
    decision.edits.push({ role: 'draft', key: 'draft', from: 'first', text: 'false', quote: '' });
  return { ...decision, occasion: change === 'undrafted' && first !== 'never' ? 'republished' : change };
}
