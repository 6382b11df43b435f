import { classify } from '../core/rules/classify.js';
import { isMinor } from '../core/rules/commit.js';
import { LazyPost } from '../core/rules/lazy-post.js';
import type { Profile } from '../core/rules/profile.js';
import type { BlobReader } from '../io/git/blob-reader.js';
import { type FileChange, isRegular, readLoggedChanges, type Version } from '../io/git/changes.js';
import { listCommitsAfterTime } from '../io/git/commit.js';
import type { Repository } from '../io/git/repository.js';
import { execGit, splitAtNul } from '../io/git/run.js';
import { mapConcurrently } from '../util/concurrently.js';
import { groupBy } from '../util/lists.js';

async function keepsWording(blobs: BlobReader, change: FileChange, profile: Profile): Promise<boolean> {
  const [source] = change.sources;
  if (!source || !isRegular(change.mode)) return false;
  const read = async (version: Version): Promise<LazyPost> =>
    new LazyPost(version.path, await blobs.read(version), profile);
  const [before, after] = await Promise.all([read(source), read(change)]);
  return isMinor(classify(before, after, 'in history'));
}

/** What the commits since `ignoreBefore` have changed. */
export interface RecentChanges {
  byPath: Map<string, FileChange[]>;
  /** The paths that were changed under `[update dates]`, which may stand in a merge's message. */
  marked: Set<string>;
}

function listMarkedPaths(repository: Repository, commits: readonly string[]): string[] {
  const filter = ['--no-walk', '--stdin', '-i', '-F', '--grep=[update dates]'];
  const names = ['-m', '--name-only', '-z', '--format=', '--no-renames', '--no-show-signature'];
  return splitAtNul(execGit(repository, ['log', ...filter, ...names], { input: `${commits.join('\n')}\n` }));
}

/** Reads the changes since the earliest `ignoreBefore` of these profiles. */
export async function readRecentChanges(
  repository: Repository,
  profiles: readonly Profile[],
): Promise<RecentChanges> {
  const earliest = profiles.reduce(
    (time, { ignoreBefore }) => Math.min(time, ignoreBefore?.ms ?? time),
    Date.now(),
  );
  const commits = await listCommitsAfterTime(repository, earliest);
  const changes = commits.length > 0 ? readLoggedChanges(repository, ['--no-walk'], commits) : [];
  const marked = new Set(changes.length > 0 ? listMarkedPaths(repository, commits) : []);
  return { byPath: groupBy(changes, ({ path }) => path), marked };
}

/**
 * Returns the paths of those posts that no commit has added or reworded since `ignoreBefore`. Their history need
 * not be read.
 */
export async function findUntouchedPosts(
  blobs: BlobReader,
  recent: RecentChanges,
  posts: readonly { path: string; profile: Profile }[],
): Promise<Set<string>> {
  const settled = posts.filter(({ path, profile }) => profile.ignoreBefore && !recent.marked.has(path));
  const untouched = new Set<string>();
  await mapConcurrently(settled, async ({ path, profile }) => {
    for (const change of recent.byPath.get(path) ?? []) {
      if (!(await keepsWording(blobs, change, profile))) return;
    }
    untouched.add(path);
  });
  return untouched;
}
