import type { Moment } from '../../core/dates/moment.js';
import { BulkChanges } from '../../history/bulk-changes.js';
import type { Selection } from '../../io/disk/paths.js';
import type { BlobReader } from '../../io/git/blob-reader.js';
import type { FileChange } from '../../io/git/changes.js';
import { readCommitTime } from '../../io/git/commit.js';
import { type PendingCommit, readPendingCommit } from '../../io/git/head.js';
import { findReplayedCommits, type ReplayedCommits } from '../../io/git/operation.js';
import type { Repository } from '../../io/git/repository.js';
import type { Project } from '../../site/discovery/project.js';
import { computeOnce } from '../../util/cache.js';
import { groupBy } from '../../util/lists.js';
import { readStampStore, type SavedStamp } from '../../write/stamp-store.js';

export interface ReplayedChange {
  change: FileChange;
  source: ReplayedCommits;
}

/** Git sets this variable for its hooks. */
export function isInHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined;
}

/** What the steps of one run of the hook share, and none changes. The functions ask git or the disk on their first call. */
export interface StampRun {
  repository: Repository;
  project: Project;
  selection: Selection;
  time: Moment;
  /** The message says `[update dates]`. Only `post-commit` can know that. */
  isMarked?: boolean;
  bulkChanges: BulkChanges;
  blobs: BlobReader;
  loadStamps(): SavedStamp[];
  loadPendingCommit(): Promise<PendingCommit>;
  /** Returns the changes of the cherry-pick, revert or squash that is being committed, by path. */
  loadReplayedChanges(): Promise<Map<string, ReplayedChange[]>>;
}

export function createRun(
  repository: Repository,
  project: Project,
  selection: Selection,
  blobs: BlobReader,
): StampRun {
  const time = readCommitTime(repository);
  return {
    repository,
    project,
    selection,
    time,
    blobs,
    bulkChanges: new BulkChanges(project),
    loadStamps: computeOnce(() => readStampStore(repository)),
    loadPendingCommit: computeOnce(() => readPendingCommit(repository, blobs, time)),
    loadReplayedChanges: computeOnce(async () => {
      const sources = await findReplayedCommits(repository, blobs);
      const changes = sources.flatMap((source) => source.changes.map((change) => ({ change, source })));
      return groupBy(changes, ({ change }) => change.path);
    }),
  };
}
