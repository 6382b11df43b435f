import {
  DAY,
  isAfter,
  isBefore,
  isSameTime,
  MINUTE,
  type Moment,
  pickEarlier,
  SECOND,
  type WrittenDate,
} from '../core/dates/moment.js';
import { setsDate, setsModified } from '../core/rules/classify.js';
import type { Facts } from '../core/rules/decide.js';
import { isFillable } from '../core/rules/field.js';
import { isInGracePeriod } from '../core/rules/first-days.js';
import { getPublishedDate, hasDateInUrl, type Post } from '../core/rules/post.js';
import { type Commit, createShallowError, type Revision, skipsDates } from './change-index.js';
import { isAncestor } from './graph.js';
import type { TrackedPost } from './tracked-post.js';

/** The facts, with the commits that they come from. */
export interface HistoryFacts extends Facts {
  publishedIn?: Commit | undefined;
  editedIn?: Revision | undefined;
  /** The commit with which the writer deleted the modified date. It stays out until the next edit. */
  removedIn?: Commit | undefined;
}

type PostWithHistory = Pick<
  TrackedPost,
  'post' | 'history' | 'committed' | 'range' | 'isIgnored' | 'fileTime'
>;

/** A branch that was started on a draft is taken to land within this time of the draft's publication. */
export const LONGEST_BRANCH: number = 90 * DAY;

async function isDatedInWorkingCopy({ post, history, committed }: PostWithHistory): Promise<boolean> {
  if (!post.modified?.date || !committed) return false;
  const inHead = await history.read(committed);
  return !inHead.hasSameFrontmatter(post) && setsModified(inHead, post);
}

function wantsPublished({ nameDate, published, modified, profile }: Post, overwrite: boolean): boolean {
  // Where the modified date is the only one, a page that was never edited has it from its publication.
  if (!published) return isFillable(modified, profile);
  return !nameDate && (overwrite || isFillable(published, profile));
}

function wantsEdit({ draft, modified, profile }: Post): boolean {
  return !draft && (modified?.date !== undefined || isFillable(modified, profile));
}

/** Only a commit that is later than the post's dates can outdate them. Earlier ones need not be read. */
function mayBeOutdatedBy(post: Post, published: WrittenDate | undefined, time: Moment): boolean {
  if (published && isAfter(published, time, post.profile)) return false;
  return !post.modified?.date || isBefore(post.modified.date, time, post.profile);
}

/**
 * A draft gets a date when it is added, and the hook replaces that date when the draft is published. If the
 * hook did not run then, this finds the revision that published it. A date in a URL or in a vault always stays.
 */
export async function findPublicationWithPlaceholder({
  post,
  history,
}: PostWithHistory): Promise<Revision | undefined> {
  const { published, profile } = post;
  const date = published?.date;
  if (!date || post.draft || post.nameDate || hasDateInUrl(post) || profile.datesFromCreation)
    return undefined;
  const givers = history.revisions
    .slice(0, -1)
    .filter(({ commit }) => isSameTime(date, commit.time, profile));
  const first = givers.length > 0 ? await history.findFirstPublished() : undefined;
  if (!first || skipsDates(first.commit) || !isBefore(date, first.commit.time, profile)) return undefined;
  if (!givers.some(({ commit }) => isAncestor(commit, first.commit))) return undefined;
  const versions = await Promise.all([first, ...first.sources].map((version) => history.read(version)));
  return versions.every((version) => !setsDate('published', version, post)) ? first : undefined;
}

/**
 * Returns the revision that published the post or, for a note or a draft that was never published, the one that
 * added it.
 */
async function findFirstRevision({ post, history }: PostWithHistory): Promise<Revision | undefined> {
  if (post.profile.datesFromCreation) return history.revisions[0];
  return (await history.findFirstPublished()) ?? (post.draft ? history.revisions[0] : undefined);
}

/** Returns whether a revision lies in the range that is judged, and after `ignoreBefore`. */
export function isJudged({ range, isIgnored }: PostWithHistory, { commit }: Revision): boolean {
  return (range?.has(commit.id) ?? true) && !isIgnored?.(commit);
}

/**
 * Returns whether an undated edit may have been made to the draft, and then rebased onto its publication. A merge of
 * the same branches would show that. After a rebase, only its later committer date hints at it.
 */
async function mayBeWorkOnDraft({ history }: PostWithHistory, edit: Revision): Promise<boolean> {
  const { time, committed } = edit.commit;
  const first = committed - time.ms >= MINUTE ? await history.findFirstPublished() : undefined;
  if (!first || first === history.revisions[0] || time.ms - first.commit.time.ms > LONGEST_BRANCH)
    return false;
  return !(await history.hasDateSince(edit));
}

/** Returns whether a revision is not one of the corrections within the post's `gracePeriod`. */
export function isPastGracePeriod(post: Post, { commit }: Revision): boolean {
  return commit.mark === 'update' || !isInGracePeriod(getPublishedDate(post), commit.time, post.profile);
}

/** A commit from a clock that ran days ahead counts as made now. `--check` would call its own time invalid. */
export function getEditTime({ commit: { time } }: Revision): Moment {
  const now = Math.floor(Date.now() / SECOND) * SECOND;
  return time.ms > now + DAY ? { ...time, ms: now } : time;
}

/** Returns the newest edit that calls for a modified date, among the revisions for which `isRelevant` holds. */
export async function findNewestEditToDate(
  tracked: PostWithHistory,
  isRelevant: (revision: Revision) => boolean,
): Promise<Revision | undefined> {
  return tracked.history.findNewestEdit(
    (revision) => isRelevant(revision) && isPastGracePeriod(tracked.post, revision),
    async (revision) => revision.commit.mark === 'update' || !(await mayBeWorkOnDraft(tracked, revision)),
  );
}

/** Returns whether the hook would have given the post its published date in one of the commits that count. */
async function wasWorkedOn(tracked: PostWithHistory): Promise<boolean> {
  const { history, committed, range, isIgnored } = tracked;
  if (!committed || (!range && !isIgnored)) return true;
  for (const revision of history.revisions.filter((each) => isJudged(tracked, each))) {
    if (['added', 'draft', 'published', 'edit'].includes(await history.getVerdict(revision))) return true;
  }
  return false;
}

/**
 * Returns when a post was published and last edited. It reads only the versions that could change the post's
 * dates.
 */
export async function collectFacts(tracked: PostWithHistory, overwrite = false): Promise<HistoryFacts> {
  const { post, history, range } = tracked;
  const isCounted = (revision: Revision): boolean => isJudged(tracked, revision);
  const undated = wantsPublished(post, overwrite);
  const boundaries = history.revisions.filter(({ commit }) => commit.isShallowBoundary);
  if (boundaries.some(isCounted) && (undated || wantsEdit(post))) throw createShallowError(post.path);

  const isKnown = boundaries.length === 0;
  const isBeforeReview = isFillable(post.published, post.profile) && !(await wasWorkedOn(tracked));
  const first = undated && isKnown ? await findFirstRevision(tracked) : undefined;
  // Without a published key, the first commit gives the modified date. An ignored commit gives none.
  const birth = first && (post.published || !tracked.isIgnored?.(first.commit)) ? first : undefined;
  const late =
    isKnown && history.revisions.some(isCounted) ? await findPublicationWithPlaceholder(tracked) : undefined;
  const placeholder = late !== undefined && isCounted(late);
  const publishedIn = (placeholder ? late : birth)?.commit;
  const wasPublished = !post.draft && birth !== undefined && !range?.has(birth.commit.id);
  const facts: HistoryFacts = {
    published: publishedIn && pickEarlier(publishedIn.time, tracked.fileTime),
    publishedIn,
    placeholder,
    wasPublished,
    isBeforeReview,
  };

  const outDate = getPublishedDate(post);
  const isRelevant = (revision: Revision): boolean =>
    isCounted(revision) && (overwrite || mayBeOutdatedBy(post, outDate, revision.commit.time));
  const edit = wantsEdit(post) ? await findNewestEditToDate(tracked, isRelevant) : undefined;
  const start = edit ?? (post.published ? undefined : birth);
  const removedIn =
    start && !overwrite && !post.modified?.date ? await history.findDateRemovalSince(start) : undefined;
  if (removedIn) return { ...facts, removedIn, published: post.published && facts.published };
  if (!edit) return facts;
  const dated = (await isDatedInWorkingCopy(tracked)) || (await history.hasDateSince(edit));
  return {
    ...facts,
    edit: getEditTime(edit),
    editedIn: edit,
    dated,
    isMarked: edit.commit.mark === 'update',
  };
}
