// A revert brings back the date from before its commit. That loses the date of an edit that was merged in beside it.

import { type DateEdit, decide } from '../../core/rules/decide.js';
import type { Post } from '../../core/rules/post.js';
import { BulkChanges } from '../../history/bulk-changes.js';
import type { Revision } from '../../history/change-index.js';
import { isAncestor } from '../../history/graph.js';
import { PostHistory } from '../../history/post-history.js';
import { createLogQuery, readRevisions } from '../../history/revisions.js';
import { withBlobReader } from '../../io/git/blob-reader.js';
import type { Sides } from '../../io/git/merge.js';
import type { Repository } from '../../io/git/repository.js';
import type { Project } from '../../site/discovery/project.js';

function isAtOrBefore(revision: Revision, other: Revision): boolean {
  return revision === other || isAncestor(revision.commit, other.commit);
}

/**
 * Returns the date of HEAD's newest edit that the revert leaves in place, if that is later than the date it brings
 * back. `oids` are the blobs of the three sides. Returns undefined if they are no revert.
 */
export async function findDateAfterRevert(
  repository: Repository,
  project: Project,
  oids: Sides<string>,
  theirs: Post,
): Promise<DateEdit | undefined> {
  const { path, profile } = theirs;
  const bulkChanges = new BulkChanges(project);
  const versions = [[{ path, oid: oids.ours }]];
  const [revisions = []] = await readRevisions(
    repository,
    createLogQuery([path]),
    versions,
    bulkChanges.keepsHistory.bind(bulkChanges),
  );
  const [undone, restored] = [oids.base, oids.theirs].map((oid) =>
    revisions.find((revision) => revision.oid === oid),
  );
  if (!undone || !restored || !isAncestor(restored.commit, undone.commit)) return undefined;
  return withBlobReader(repository, async (blobs) => {
    const history = new PostHistory(revisions, profile, blobs, bulkChanges);
    const edit = await history.findNewestEdit((revision) => !isAtOrBefore(revision, undone));
    return edit && decide(theirs, { edit: edit.commit.time }).edits.find(({ role }) => role === 'modified');
  });
}
