// Taking a modified stamp out is a decision. If nothing else in the post has changed, the hook does not write it back.

import { askGit } from '../../git/run.js';
import { classify, setsDate, takesDateBack } from '../../rules/change.js';
import { isMinor } from '../../rules/commit.js';
import { type Post, readPastPost } from '../../rules/post.js';
import type { StampRun } from './context.js';
import type { PendingPost } from './reading.js';

/** lint-staged undoes what its tasks wrote when one of them fails. That looks just like a deleted stamp. */
function isTaskOfLintStaged({ repository }: StampRun): boolean {
  const stash = askGit(repository, ['log', '--walk-reflogs', '-1', '--format=%gs', 'refs/stash', '--']);
  return stash?.includes('lint-staged automatic backup') ?? false;
}

/** The post as it was when it got the date that it now lacks: in the amended commit, or in one that was stopped. */
async function formerlyDated(run: StampRun, pending: PendingPost): Promise<Post[]> {
  const { path, profile, committed, amended, stamps } = pending;
  const { head } = await run.underway();
  const versions: Post[] = [];
  if (amended) {
    const post = readPastPost(path, await run.blobs.read(amended), profile);
    if (setsDate('modified', committed, post)) versions.push(post);
  }
  for (const { blob } of stamps.deleted.filter((stamp) => stamp.head === head)) {
    const content = blob && (await run.blobs.find(blob));
    if (content && !isTaskOfLintStaged(run)) versions.push(readPastPost(path, content, profile));
  }
  return versions;
}

export async function isDateRefused(run: StampRun, pending: PendingPost): Promise<boolean> {
  const { committed, post, stamps } = pending;
  if (stamps.open.some(({ role }) => role === 'modified') || setsDate('modified', committed, post))
    return false;
  return (await formerlyDated(run, pending)).some((dated) => isMinor(classify(dated, post)));
}

/**
 * The hook cannot recognise every amend. If a commit only takes a date back, it may be one, and then has
 * HEAD's parent. This gives that parent.
 */
export async function parentIfAmended(
  run: StampRun,
  { committed, post }: PendingPost,
): Promise<string | undefined> {
  if (!takesDateBack(committed, post) || (await run.underway()).amendsOnto) return undefined;
  return (await run.blobs.find('HEAD^'))?.oid;
}
