// Posts that a cherry-pick, a revert or a squash only carries over from other commits.

import { applyEdits } from '../../core/rules/apply.js';
import { classify } from '../../core/rules/classify.js';
import { isFirstVersion } from '../../core/rules/commit.js';
import { hasSameContent } from '../../core/rules/content.js';
import type { DateEdit } from '../../core/rules/decide.js';
import { hasFirstDate } from '../../core/rules/first-days.js';
import { parsePostLeniently } from '../../core/rules/post.js';
import { decideRepublication } from '../../core/rules/publish.js';
import type { Revision } from '../../history/change-index.js';
import { PostHistory } from '../../history/post-history.js';
import { createLogQuery, readRevisions } from '../../history/revisions.js';
import { isRegular } from '../../io/git/changes.js';
import { mergeFile } from '../../io/git/merge.js';
import type { ReplayedCommits } from '../../io/git/operation.js';
import { getOrCompute } from '../../util/cache.js';
import type { ReplayedChange, StampRun } from './context.js';
import type { HookDecision } from './date-decider.js';
import type { ChangedPostFile } from './read-posts.js';

/**
 * Returns undefined if the staged post is not just what git made of it. The source's change is applied once more
 * to find out, because the index may hold the writer's own work beside it. Solving a cherry-pick's conflict
 * is part of that cherry-pick.
 */
export async function findReplayedChange(
  run: StampRun,
  pending: ChangedPostFile,
): Promise<ReplayedChange | undefined> {
  const { path, profile, before, staged, post } = pending;
  const { repository, blobs } = run;
  for (const replayed of staged ? ((await run.loadReplayedChanges()).get(path) ?? []) : []) {
    const { change } = replayed;
    if (change.oid === staged?.oid || replayed.source.kind === 'pick') return replayed;
    const [source] = change.sources;
    if (!source || !before || !isRegular(change.mode)) continue;
    const [base, ours, theirs] = await Promise.all([
      blobs.read(source),
      blobs.read(before),
      blobs.read(change),
    ]);
    const merged = mergeFile(
      repository,
      { base: base.bytes, ours: ours.bytes, theirs: theirs.bytes },
      'theirs',
    );
    if (merged && hasSameContent(parsePostLeniently(path, merged, profile), post)) return replayed;
  }
  return undefined;
}

/** Returns those of the hook's dates that `--check` would ask for. A post that is carried over gets no others. */
export function filterOwedEdits(
  { time }: StampRun,
  { committed, post, touched, newPaths }: ChangedPostFile,
  { edits, stale, unstamped }: HookDecision,
  { source }: ReplayedChange,
): DateEdit[] {
  const change = classify(committed, post, 'in history', touched);
  if (change === 'added' && source.kind === 'squash' && post.profile.onAdd === 'overwrite')
    return decideRepublication(unstamped, time, newPaths);
  return edits.filter(({ role, from }) => {
    if (role === 'modified' && stale) return change === 'edit' || change === 'undrafted';
    if (role === 'modified')
      return isFirstVersion(change) && hasFirstDate(committed, applyEdits(unstamped, edits));
    return change === 'undrafted' || (from === '' && (change === 'added' || change === 'edit'));
  });
}

const revisionsBySource = new WeakMap<ReplayedCommits, Promise<Revision[][]>>();

/** Returns whether the source commits hold no edit that history would date: the writer skipped it, or it is a revert. */
export async function wasSkippedAtSource(
  { repository, blobs, bulkChanges }: StampRun,
  { profile, path }: ChangedPostFile,
  { change, source }: ReplayedChange,
): Promise<boolean> {
  const { revisions, changes } = source;
  if (revisions.length === 0) return true;
  const revisionsByChange = await getOrCompute(revisionsBySource, source, () =>
    readRevisions(
      repository,
      { ...createLogQuery([path]), revisions },
      changes.map((each) => [each]),
      bulkChanges.keepsHistory.bind(bulkChanges),
    ),
  );
  const history = new PostHistory(
    revisionsByChange[changes.indexOf(change)] ?? [],
    profile,
    blobs,
    bulkChanges,
  );
  const edit = await history.findNewestEdit(() => true);
  return !edit || (await history.findDateRemovalSince(edit)) !== undefined;
}
