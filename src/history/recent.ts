import { concurrently } from '../concurrently.js';
import type { Blobs } from '../git/blobs.js';
import { changesIn, type FileChange, isRegular, type Version } from '../git/changes.js';
import { commitsFrom } from '../git/commit.js';
import type { Repository } from '../git/repository.js';
import { groupedBy } from '../lists.js';
import { classify } from '../rules/change.js';
import { PastPost } from '../rules/past-post.js';
import type { Profile } from '../rules/profile.js';

async function keepsWording(blobs: Blobs, change: FileChange, profile: Profile): Promise<boolean> {
  const [source] = change.sources;
  if (!source || !isRegular(change.mode)) return false;
  const read = async (version: Version): Promise<PastPost> =>
    new PastPost(version.path, await blobs.read(version), profile);
  const [before, after] = await Promise.all([read(source), read(change)]);
  return ['none', 'layout'].includes(classify(before, after, 'in history'));
}

/** By path, what the commits since the earliest `ignoreBefore` of these profiles have changed. */
export async function recentChanges(
  repository: Repository,
  profiles: readonly Profile[],
): Promise<Map<string, FileChange[]>> {
  const earliest = profiles.reduce(
    (time, { ignoreBefore }) => Math.min(time, ignoreBefore?.ms ?? time),
    Date.now(),
  );
  const commits = await commitsFrom(repository, earliest);
  const changes = commits.length > 0 ? changesIn(repository, ['--no-walk'], commits) : [];
  return groupedBy(changes, ({ path }) => path);
}

/** The paths of those posts that no commit has added or reworded since `ignoreBefore`. Their history need not be read. */
export async function untouchedPosts(
  blobs: Blobs,
  recent: ReadonlyMap<string, readonly FileChange[]>,
  posts: readonly { path: string; profile: Profile }[],
): Promise<Set<string>> {
  const settled = posts.filter(({ profile }) => profile.ignoreBefore !== undefined);
  const untouched = new Set<string>();
  await concurrently(settled, async ({ path, profile }) => {
    for (const change of recent.get(path) ?? []) {
      if (!(await keepsWording(blobs, change, profile))) return;
    }
    untouched.add(path);
  });
  return untouched;
}
