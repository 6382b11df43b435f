import { goesBack } from '../../core/rules/classify.js';
import { hasSameContent } from '../../core/rules/content.js';
import { hasFirstDate } from '../../core/rules/first-days.js';
import type { Post } from '../../core/rules/post.js';
import { parsePostLeniently } from '../../core/rules/post.js';
import { restamp } from '../../core/rules/stamp.js';
import type { Outcome } from '../../write/plan.js';
import { mergeOutcomes } from '../../write/plan.js';
import type { SavedStamp } from '../../write/stamp-store.js';
import type { ChangedFiles } from './changed-files.js';
import type { StampRun } from './context.js';
import { createPlans } from './plan-dates.js';
import type { ChangedPostFile } from './read-posts.js';
import { visitChangedPosts } from './read-posts.js';

/** Returns the modified dates that frontdate wrote and that this commit brings. A quick amend leaves one on top of another. */
function findNewStamps(
  { stamps, post }: ChangedPostFile,
  kept: Post | undefined,
  parents: readonly string[],
): SavedStamp[] {
  const isNewEdit = !kept || (!goesBack(kept, post) && !hasSameContent(kept, post));
  return stamps.all.filter(
    ({ role, by, text, head }) =>
      role === 'modified' &&
      by === 'hook' &&
      text !== kept?.modified?.text &&
      (isNewEdit || parents.includes(head)),
  );
}

/** A commit that `post-commit` has found to say `[skip dates]`. */
export interface SkippedCommit {
  /** Its parent, and the commit that it amends. */
  parents: readonly string[];
  /** The amended commit said so too. The dates that it held then stay. */
  keepsAmended: boolean;
}

/** Plans to take frontdate's modified dates out of a commit. Without `made`, it is one that is yet to be made. */
export async function planTakeBack(
  run: StampRun,
  changed: ChangedFiles,
  made?: SkippedCommit,
): Promise<Outcome> {
  const paths = new Set(run.loadStamps().flatMap(({ role, path }) => (role === 'modified' ? path : [])));
  const files = changed.files.filter(
    ({ path, before }) => paths.has(path) || paths.has(before?.path ?? path),
  );
  const results = await visitChangedPosts(run, { files, skipped: [] }, async (pending) => {
    const { path, profile, post, committed, amended } = pending;
    if (hasFirstDate(committed, post)) return {};
    const kept =
      made?.keepsAmended && amended
        ? parsePostLeniently(path, await run.blobs.read(amended), profile)
        : committed;
    const stamps = made
      ? findNewStamps(pending, kept, made.parents)
      : pending.stamps.pending.filter(({ role }) => role === 'modified');
    return {
      plans: await createPlans(run, pending, restamp(post, stamps, [], kept), 'this edit is to stay undated'),
    };
  });
  return mergeOutcomes(results);
}
