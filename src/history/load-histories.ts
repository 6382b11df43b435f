import { withBlobReader } from '../io/git/blob-reader.js';
import { type FileChange, isTouched, readStagedChanges } from '../io/git/changes.js';
import { listCommitsSince } from '../io/git/commit.js';
import { hasFilters } from '../io/git/filters.js';
import { isPartial } from '../io/git/partial-clone.js';
import type { Project } from '../site/discovery/project.js';
import { mapConcurrently } from '../util/concurrently.js';
import { type Problem, toProblem } from '../util/errors.js';
import { BulkChanges } from './bulk-changes.js';
import type { Commit, Revision } from './change-index.js';
import { IgnoredCommits } from './ignored-commits.js';
import { PostHistory } from './post-history.js';
import { findUntouchedPosts, readRecentChanges } from './recent-changes.js';
import {
  collectPaths,
  createLogQuery,
  type KeepsHistory,
  readRevisions,
  type VersionsByPost,
} from './revisions.js';

import type { PostQuery, Visit } from './tracked-post.js';
import type { PostOnDisk, SelectedFile } from './working-copies.js';

/** Returns each post's version in HEAD, if it has one, under the name that it has there. */
function findCommittedVersions(
  changes: readonly FileChange[],
  posts: readonly PostOnDisk[],
  keepsHistory: KeepsHistory,
): VersionsByPost {
  const touched = changes.filter(isTouched);
  const staged = new Map(changes.map((change) => [change.path, change]));
  return posts.map(({ entry }) =>
    (staged.get(entry.path)?.sources ?? [entry]).filter((source) =>
      keepsHistory(source.path, entry.path, touched),
    ),
  );
}

/** Gives each post its history and visits it. Git reads history while the working copies are being read. */
export async function visitWithHistories(
  query: PostQuery & { project: Project },
  selected: readonly SelectedFile[],
  reading: Promise<readonly PostOnDisk[]>,
  visit: Visit,
): Promise<Problem[]> {
  const { repository, project, base, reportProgress } = query;
  const bulkChanges = new BulkChanges(project);
  const keepsHistory = bulkChanges.keepsHistory.bind(bulkChanges);
  const range = base === undefined ? undefined : listCommitsSince(repository, base);
  reportProgress?.('reading history');
  const versions = reading.then((posts) =>
    findCommittedVersions(readStagedChanges(repository), posts, keepsHistory),
  );
  const log = createLogQuery(selected.map(({ entry }) => entry.path));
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
    const readRecentRevisions = async (): Promise<Revision[][]> => {
      const profiles = selected.map(({ profile }) => profile);
      const [recent, posts, committed] = await Promise.all([
        readRecentChanges(repository, profiles),
        reading,
        versions,
      ]);
      const inHead = posts.flatMap(
        ({ post }, at) => committed[at]?.map(({ path }) => ({ path, profile: post.profile })) ?? [],
      );
      const untouched = await findUntouchedPosts(blobs, recent, inHead);
      const wanted = committed.map((own) => own.filter(({ path }) => !untouched.has(path)));
      return wanted.flat().length > 0 ? readRevisions(repository, log, wanted, keepsHistory) : [];
    };
    const revisions = isSelective
      ? readRecentRevisions()
      : readRevisions(repository, log, versions, keepsHistory);
    // For a few posts, it is as quick to look up their own filters.
    const filters = isSelective || hasFilters(repository);
    blobs.start();
    const [histories, posts, committed, mayFilter] = await Promise.all([
      revisions,
      reading,
      versions,
      filters,
    ]);
    if (mayFilter) blobs.loadFilters(collectPaths(histories.flat()));
    await mapConcurrently(posts, async (tracked, position) => {
      const { profile } = tracked.post;
      const history = new PostHistory(histories[position] ?? [], profile, blobs, bulkChanges);
      // An override may name the post by a path that it had when it was reviewed.
      const formerPaths = new Set(
        history.revisions.map(({ path }) => path).filter((path) => path !== tracked.post.path),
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
        await visit({ ...tracked, history, range, isIgnored, committed: committed[position]?.[0] });
      } catch (error) {
        problems.push(toProblem(tracked.entry.path, error));
      }
      reportProgress?.(`${++done} of ${posts.length} posts`);
    });
  });
  return problems;
}
