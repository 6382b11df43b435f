import { isRegular } from '../../git/changes.js';
import { mergeFile } from '../../git/merge.js';
import { sameContent } from '../../rules/content.js';
import { type Post, readPastPost } from '../../rules/post.js';
import type { ChangedFile } from './changed-files.js';
import type { StampRun } from './context.js';

/**
 * Whether a staged post is just what a cherry-pick, a revert or a squash made of it. The source's change
 * is applied once more to find out, because the index may hold the writer's own work beside it.
 */
export async function isCarriedOver(run: StampRun, file: ChangedFile, post: Post): Promise<boolean> {
  const { path, profile, before, staged } = file;
  const { repository, blobs } = run;
  for (const change of staged ? (run.applied().get(path) ?? []) : []) {
    if (change.oid === staged?.oid) return true;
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
    if (merged && sameContent(readPastPost(path, merged, profile), post)) return true;
  }
  return false;
}
