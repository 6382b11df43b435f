// Swaps the commit for its replacement. All that can fail without harm comes before HEAD moves.

import { withLock } from '../../io/disk/lock.js';
import type { Repository } from '../../io/git/repository.js';
import {
  copyNotes,
  listOtherRefs,
  moveHead,
  writeCommitCopy,
  writeTree,
} from '../../io/git/rewrite-commit.js';
import { writeBlobs } from '../../io/git/staging.js';
import type { Project } from '../../site/discovery/project.js';
import type { Notice } from '../../util/errors.js';
import { FrontdateError } from '../../util/errors.js';
import { finishReplacement, saveReplacedPosts } from '../../write/replacement.js';
import { findHiddenChangeConflicts } from '../stamp/hidden-changes.js';
import type { MadeCommit } from './made-commit.js';
import type { Replacement } from './plan.js';

/** Returns the new commit's id, and the working copies that could not be written. If it throws, the first commit stands. */
export async function replaceCommit(
  repository: Repository,
  project: Project,
  { commit, amended, isInOperation }: MadeCommit,
  { message, plans }: Replacement,
): Promise<{ id: string; warnings: Notice[] }> {
  if (isInOperation)
    throw new FrontdateError('frontdate does not replace a commit in a rebase, a cherry-pick or a revert.');
  const [otherRef] = listOtherRefs(repository, commit.id);
  if (otherRef) throw new FrontdateError(`${otherRef} has it already.`);
  const [conflict] = findHiddenChangeConflicts(repository, plans);
  if (conflict)
    throw new FrontdateError(`${conflict.file} has unstaged changes that the hook runner has put aside.`);

  const posts = plans.flatMap(({ path, staged, edits, undo, stampStoreChange }) =>
    staged ? { path, edits, undo, stampStoreChange, staged } : [],
  );
  const oids = writeBlobs(
    repository,
    posts.map(({ path, staged }) => ({ path, bytes: staged.to, filtered: staged.filtered })),
  );
  const entries = posts.map(({ staged, ...post }, at) => ({
    ...post,
    mode: staged.mode,
    oid: oids[at] ?? '',
  }));
  const tree = withLock(repository.gitDir, (getTempFile) =>
    writeTree(repository, commit, entries, getTempFile()),
  );
  const id = writeCommitCopy(repository, commit, tree, message);
  // Git copies an amend's notes only after this hook, and then to the first commit.
  copyNotes(repository, [amended?.id ?? [], commit.id].flat(), id);

  saveReplacedPosts(repository, entries);
  let hasMoved = false;
  try {
    moveHead(repository, commit.id, id, 'make the dates agree with the message');
    hasMoved = true;
    return { id, warnings: await finishReplacement(repository, project) };
  } catch (error) {
    if (hasMoved) moveHead(repository, id, commit.id, 'back to the first commit');
    saveReplacedPosts(repository, []);
    throw error;
  }
}
