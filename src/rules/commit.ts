import type { Moment } from '../dates/moment.js';
import { type Change, classify, setsDate, setsModified } from './change.js';
import { sameContent } from './content.js';
import { type DecideOptions, type Decision, decide, type Facts } from './decide.js';
import { isFillable } from './field.js';
import type { Post } from './post.js';
import type { Renames } from './renames.js';

/** A post before and after the commit that is being made. */
export interface Comparison {
  before: Post | undefined;
  after: Post;
  change: Change;
  /** The writer set a modified date with this change. */
  dated: boolean;
}

/** When the post was first published: `never`, or `unknown` in a clone that lacks that history. */
export type FirstPublished = Moment | 'never' | 'unknown';

export function compareVersions(
  before: Post | undefined,
  after: Post,
  inSweep = false,
  touched: Renames = [],
): Comparison {
  const change = classify(before, after, inSweep ? 'in a sweep' : 'alone', touched);
  // A post whose content is the same is not counted among those that a sweep passes over.
  const isNothing = before && change === 'sweep' && sameContent(before, after);
  return {
    before,
    after,
    change: isNothing ? 'none' : change,
    dated: change !== 'sweep' && setsModified(before, after),
  };
}

/** Whether a change leaves the dates as they are. */
export function isMinor(change: Change): boolean {
  return change === 'none' || change === 'layout' || change === 'sweep';
}

/** Whether the dates depend on when the post was first published, which only history shows. */
export function needsHistory({ before, after, change }: Comparison): boolean {
  if (!before || isMinor(change) || after.draftFirst) return false;
  if (change === 'undrafted') return true;
  return (
    (!before.draft || after.profile.datesFromCreation === true) &&
    !after.nameDate &&
    isFillable(after.published, after.profile)
  );
}

function factsAtCommit(
  { before, after, change, dated }: Comparison,
  time: Moment,
  first: FirstPublished,
): [Facts, DecideOptions?] {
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

/** The dates that the hook gives one post. `first` matters only if `needsHistory`. In a vault, `made` is when the note was made. */
export function decideAtCommit(
  comparison: Comparison,
  time: Moment,
  first: FirstPublished = 'never',
  made?: Moment,
): Decision & { change: Change } {
  const { after: post, change } = comparison;
  const [facts, options] = factsAtCommit(comparison, time, first);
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
  return { ...decision, change: change === 'undrafted' && first !== 'never' ? 'republished' : change };
}
