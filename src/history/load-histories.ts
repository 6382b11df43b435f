import { withBlobReader } from '../io/git/blob-reader.js';
import { type FileChange, isTouched, readStagedChanges } from '../io/git/changes.js';
import { listCommitsSince } from '../io/git/commit.js';
import { hasFilters } from '../io/git/filters.js';
import { isPartial } from '../io/git/partial-clone.js';
import type { Project } from '../site/discovery/project.js';
import { mapConcurrently } from '../util/concurrently.js';
import { type Problem, toProblem } from '../util/errors.js';
import { Sweeps } from './bulk-changes.js';
import type { Commit, Step } from './change-index.js';
import { IgnoredCommits } from './ignored-commits.js';
import { Past } from './post-history.js';
import { recentChanges, untouchedPosts } from './recent-changes.js';
import { type CarriesOver, logOfPosts, pathsOf, readSteps, type VersionsByPost } from './revisions.js';

import type { PostQuery, Visit } from './tracked-post.js';
import type { PostOnDisk, Selected } from './working-copies.js';

/** Each post's version in HEAD, if it has one, under the name that it has there. */
function committedVersions(
  changes: readonly FileChange[],
  posts: readonly PostOnDisk[],
  carriesOver: CarriesOver,
): VersionsByPost {
  const touched = changes.filter(isTouched);
  const staged = new Map(changes.map((change) => [change.path, change]));
  return posts.map(({ entry }) =>
    (staged.get(entry.path)?.sources ?? [entry]).filter((source) =>
      carriesOver(source.path, entry.path, touched),
    ),
  );
}

/** Gives each post its past and visits it. Git reads history while the working copies are being read. */
export async function visitWithPasts(
  query: PostQuery & { project: Project },
  selected: readonly Selected[],
  reading: Promise<readonly PostOnDisk[]>,
  visit: Visit,
): Promise<Problem[]> {
  const { repository, project, base, progress } = query;
  const sweeps = new Sweeps(project);
  const carriesOver = sweeps.carriesOver.bind(sweeps);
  const range = base === undefined ? undefined : listCommitsSince(repository, base);
  progress?.('reading history');
  const versions = reading.then((posts) =>
    committedVersions(readStagedChanges(repository), posts, carriesOver),
  );
  const log = logOfPosts(selected.map(({ entry }) => entry.path));
  // A partial clone would fetch the recent versions one by one.
  const isSelective =
    query.skipsSettled &&
    !range &&
    selected.some(({ profile }) => profile.ignoreBefore) &&
    !isPartial(repository);
  const ignored = new IgnoredCommits(repository, base);
  const problems: Problem[] = [];
  let done = 0;
  await withBlobReader(repository, async (blobs) => {
    const readRecentSteps = async (): Promise<Step[][]> => {
      const profiles = selected.map(({ profile }) => profile);
      const [recent, posts, committed] = await Promise.all([
        recentChanges(repository, profiles),
        reading,
        versions,
      ]);
      const inHead = posts.flatMap(
        ({ post }, at) => committed[at]?.map(({ path }) => ({ path, profile: post.profile })) ?? [],
      );
      const untouched = await untouchedPosts(blobs, recent, inHead);
      const wanted = committed.map((own) => own.filter(({ path }) => !untouched.has(path)));
      return wanted.flat().length > 0 ? readSteps(repository, log, wanted, carriesOver) : [];
    };
    const steps = isSelective ? readRecentSteps() : readSteps(repository, log, versions, carriesOver);
    // For a few posts, it is as quick to look up their own filters.
    const filters = isSelective || hasFilters(repository);
    blobs.start();
    const [pasts, posts, committed, mayFilter] = await Promise.all([steps, reading, versions, filters]);
    if (mayFilter) blobs.loadFilters(pathsOf(pasts.flat()));
    await mapConcurrently(posts, async (tracked, position) => {
      const { profile } = tracked.post;
      const past = new Past(pasts[position] ?? [], profile, blobs, sweeps);
      // An override may name the post by a path that it had when it was reviewed.
      const formerPaths = new Set(
        past.steps.map(({ path }) => path).filter((path) => path !== tracked.post.path),
      );
      const reviews = [
        profile,
        ...[...formerPaths].flatMap((path) => project.findProfile(path) ?? []),
      ].filter(({ ignoreBefore }) => ignoreBefore);
      const isIgnored =
        reviews.length > 0
          ? (commit: Commit): boolean => reviews.some((each) => ignored.covers(commit, each))
          : undefined;
      try {
        await visit({ ...tracked, past, range, isIgnored, committed: committed[position]?.[0] });
      } catch (error) {
        problems.push(toProblem(tracked.entry.path, error));
      }
      progress?.(`${++done} of ${posts.length} posts`);
    });
  });
  return problems;
}
