import type { Moment } from '../dates/moment.js';
import type { ChangeContext } from './classify.js';
import { type Change, classify, setsDate, setsModified } from './classify.js';
import { hasSameContent } from './content.js';
import { type DecideOptions, type Decision, decide, type Facts } from './decide.js';
import { isFillable } from './field.js';
import { repeatsPublished } from './first-days.js';
import type { Post } from './post.js';
import type { Renames } from './renames.js';

/** A post before and after the commit that is being made. */
export interface Comparison {
  before: Post | undefined;
  after: Post;
  change: Change;
  /** The writer set a modified date with this change. */
  dated: boolean;
  /** The commit says `[update dates]`. */
  isMarked: boolean;
}

/** What is known of a commit, besides the two versions of the post. */
export interface CommitFacts {
  /** Matters only if `needsHistory`. */
  first?: FirstPublished | undefined;
  /** In a vault, when the note was made. */
  made?: Moment | undefined;
  /** The paths of all files that the commit adds. */
  newPaths?: ReadonlySet<string>;
}

/** When the post was first published: `never`, or `unknown` in a clone that lacks that history. */
export type FirstPublished = Moment | 'never' | 'unknown';

export function compareVersions(
  before: Post | undefined,
  after: Post,
  seen: ChangeContext = 'alone',
  touched: Renames = [],
): Comparison {
  const change = classify(before, after, seen, touched);
  // A post whose content is the same is not counted among those that a bulk change passes over.
  const isNothing = before && change === 'sweep' && hasSameContent(before, after);
  return {
    before,
    after,
    change: isNothing ? 'none' : change,
    dated: change !== 'sweep' && setsModified(before, after),
    isMarked: seen === 'marked',
  };
}

/** Returns whether a change leaves the dates as they are. */
export function isMinor(change: Change): boolean {
  return change === 'none' || change === 'small' || change === 'layout' || change === 'sweep';
}

/** Returns whether a change adds the post, or publishes it for the first time. */
export function isFirstVersion(change: Change): boolean {
  return change === 'added' || change === 'undrafted';
}

/** Returns whether the dates depend on when the post was first published, which only history shows. */
export function needsHistory({ before, after, change }: Comparison): boolean {
  if (!before || isMinor(change) || after.draftFirst) return false;
  if (change === 'undrafted') return true;
  return (
    (!before.draft || after.profile.datesFromCreation === true) &&
    !after.nameDate &&
    isFillable(after.published, after.profile)
  );
}

function collectCommitFacts(
  { before, after, change, dated, isMarked }: Comparison,
  time: Moment,
  { first = 'never', newPaths }: CommitFacts,
): [Facts, DecideOptions?] {
  const published = first === 'never' ? time : first === 'unknown' ? undefined : first;
  if (after.draftFirst || (change === 'undrafted' && first === 'never')) {
    const hasPlaceholderModified = before && repeatsPublished(before) && !setsDate('modified', before, after);
    return [
      {
        published: time,
        newPaths,
        hasPlaceholderModified: Boolean(hasPlaceholderModified && after.modified?.date),
      },
      { replacePublishedUpTo: setsDate('published', before, after) ? undefined : time },
    ];
  }
  if (isMinor(change)) return [{}];
  if (change === 'added')
    return [
      { published, newPaths },
      { replacePublishedUpTo: after.profile.onAdd === 'overwrite' ? time : undefined },
    ];
  if (change === 'draft') return [{ published, newPaths: before ? undefined : newPaths }];
  if (change === 'undrafted' && first === 'unknown') return [{ published }];
  return [{ published, edit: time, dated, isMarked, wasPublished: true }];
}

/** Returns the dates that the hook gives one post. */
export function decideAtCommit(
  comparison: Comparison,
  time: Moment,
  known: CommitFacts = {},
): Decision & { change: Change } {
  const { after: post, change } = comparison;
  const { first = 'never', made } = known;
  const [facts, options] = collectCommitFacts(comparison, time, known);
  // Publishing a note does not change when it was made.
  const decision = made
    ? decide(post, { ...facts, published: facts.published && made }, change === 'undrafted' ? {} : options)
    : decide(post, facts, options);
  if (post.draftFirst)
    decision.edits.push({ role: 'draft', key: 'draft', from: 'first', text: 'false', quote: '' });
  return { ...decision, change: change === 'undrafted' && first !== 'never' ? 'republished' : change };
}
