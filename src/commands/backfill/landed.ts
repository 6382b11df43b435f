import { isBefore, type Moment } from '../../core/dates/moment.js';
import { isMarkdownLike } from '../../core/markdown/file-types.js';
import { applyEdits } from '../../core/rules/apply.js';
import { classify, setsDate } from '../../core/rules/classify.js';
import { type DateEdit, decide } from '../../core/rules/decide.js';
import { decideRepublication } from '../../core/rules/publish.js';
import { findWrongOrder } from '../../core/rules/validity.js';
import { isInDrafts } from '../../history/bulk-changes.js';
import type { Revision } from '../../history/change-index.js';
import { skipsDates } from '../../history/change-index.js';
import { findPublicationWithPlaceholder, LONGEST_BRANCH } from '../../history/facts.js';
import type { TrackedPost } from '../../history/tracked-post.js';
import {
  type FileChange,
  isDeleted,
  isRegular,
  readChangesSince,
  type Version,
} from '../../io/git/changes.js';
import { findMergeBase, listCommitsSince, readCommitterTime, resolveCommit } from '../../io/git/commit.js';
import type { Repository } from '../../io/git/repository.js';
import { FrontdateError } from '../../util/errors.js';

/** One push, taken as one commit that was made when its last commit was. */
export interface Landing {
  base: string;
  time: Moment;
  /** The ids of its commits, and of those that HEAD has gained since. */
  commits: ReadonlySet<string>;
  later: ReadonlySet<string>;
  changes: Map<string, FileChange>;
  added: FileChange[];
  addedPaths: ReadonlySet<string>;
  deleted: Version[];
}

/** `range` is `BEFORE..AFTER`, or `BEFORE` alone for a push that ends at HEAD. */
export function readLanding(repository: Repository, range: string): Landing {
  const [, before = range, after] = /^(.+?)\.\.([^.].*)$/.exec(range) ?? [];
  const tip = after === undefined ? 'HEAD' : resolveCommit(repository, after, '--landed');
  if (after !== undefined && findMergeBase(repository, tip, '--landed') !== tip)
    throw new FrontdateError(
      `--landed: "${after}" has not landed on this branch. Check out the branch that has it.`,
    );
  const base = findMergeBase(repository, before, '--landed', tip);
  const changes = readChangesSince(repository, base, tip);
  const added = changes.filter(({ mode, sources }) => isRegular(mode) && sources.length === 0);
  return {
    base,
    time: readCommitterTime(repository, tip),
    commits: listCommitsSince(repository, base, tip),
    later: listCommitsSince(repository, tip),
    changes: new Map(changes.map((change) => [change.path, change])),
    added,
    addedPaths: new Set(added.map(({ path }) => path)),
    deleted: changes.filter(isDeleted).flatMap(({ sources }) => sources),
  };
}

/** Returns what the push did to a post, which may have moved since. */
export function findLandedChange({ history }: TrackedPost, { changes }: Landing): FileChange | undefined {
  const revision = history.revisions.findLast(({ path, oid }) => changes.get(path)?.oid === oid);
  return revision && changes.get(revision.path);
}

/** Returns whether a post that seems new has been out before: elsewhere, or here in a file that the push replaced. */
async function wasOutBefore(tracked: TrackedPost, change: FileChange, landing: Landing): Promise<boolean> {
  const { post, history } = tracked;
  const { time, deleted } = landing;
  const date = post.published?.date;
  if (!date || (await findPublicationWithPlaceholder(tracked))) return false;
  // A date that is older than any branch belongs to an archive post.
  if (isBefore(date, { ...time, ms: time.ms - LONGEST_BRANCH }, post.profile)) return true;
  for (const version of [...change.sources, ...deleted.filter(({ path }) => isMarkdownLike(path))]) {
    const old = await history.read(version);
    if (!old.draft && !isInDrafts(version.path) && !setsDate('published', old, post)) return true;
  }
  return false;
}

async function decideLanding(
  tracked: TrackedPost,
  change: FileChange,
  landing: Landing,
): Promise<DateEdit[]> {
  const { post, history } = tracked;
  const isInPush = ({ commit }: Revision): boolean => landing.commits.has(commit.id);
  const first = await history.findFirstPublished();
  if (!first || post.draft) return [];
  const [source] = change.sources;
  if (isInPush(first)) {
    const isImport = !source && (await history.isBulkChange(landing.added, post.path));
    if (isImport || skipsDates(first.commit) || (await wasOutBefore(tracked, change, landing))) return [];
    return decideRepublication(post, landing.time, landing.addedPaths);
  }
  const edit = await history.findNewestEdit(isInPush);
  if (!edit || (await history.findDateRemovalSince(edit))) return [];
  const isMarked = history.revisions.some(
    (revision) => isInPush(revision) && revision.commit.mark === 'update',
  );
  const seen = isMarked ? 'marked' : 'in history';
  const whole = source ? classify(await history.read(source), await history.read(change), seen) : 'edit';
  return whole === 'edit' || whole === 'undrafted'
    ? decide(post, { edit: landing.time, isMarked }).edits
    : [];
}

/**
 * Returns whether a commit after the push has changed this date. The job for an earlier push does not count,
 * even where it finished later: its commit carries the time of its own push.
 */
async function isDatedSince(
  { history }: TrackedPost,
  { role }: DateEdit,
  { later, time }: Landing,
): Promise<boolean> {
  if (role === 'draft') return false;
  for (const revision of history.revisions.filter(
    ({ commit }) => later.has(commit.id) && commit.committed >= time.ms,
  )) {
    const [after, ...before] = await history.readRevision(revision);
    if (before.every((version) => version[role]?.text !== after[role]?.text)) return true;
  }
  return false;
}

/** Returns the dates that a post gets for having landed. What these leave open is for plain backfill. */
export async function decideLandedDates(
  tracked: TrackedPost,
  change: FileChange,
  landing: Landing,
): Promise<DateEdit[]> {
  const edits: DateEdit[] = [];
  for (const edit of await decideLanding(tracked, change, landing)) {
    if (!(await isDatedSince(tracked, edit, landing))) edits.push(edit);
  }
  // One date without the other could leave the two in the wrong order.
  return findWrongOrder(applyEdits(tracked.post, edits), landing.time).length > 0 && landing.later.size > 0
    ? []
    : edits;
}
