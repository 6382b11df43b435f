// Swaps the commit for its replacement. All that can fail without harm comes before HEAD moves.

import { withLock } from '../../disk/lock.js';
import { FrontdateError, type Notice } from '../../errors.js';
import { commitLike, moveHead, otherRefsAt, treeWith } from '../../git/recommit.js';
import type { Repository } from '../../git/repository.js';
import { writeBlobs } from '../../git/staging.js';
import { hasJournal } from '../../plan/journal.js';
import { type SavedStamp, updateMemory } from '../../plan/memory.js';
import { emptyOutcome } from '../../plan/plan.js';
import { addStaging } from '../../plan/staging.js';
import { onSteadyIndex, writePlans } from '../../plan/write.js';
import { hiddenChangeConflicts } from '../stamp/hidden-changes.js';
import type { Replacement } from './plan.js';

function storeCommit(repository: Repository, { commit, message, plans }: Replacement): string {
  const files = plans.flatMap(({ path, staged }) => (staged ? { ...staged, path, bytes: staged.to } : []));
  const oids = writeBlobs(repository, files);
  const entries = files.map(({ path, mode }, at) => ({ path, mode, oid: oids[at] ?? '' }));
  const tree = withLock(repository.gitDir, (scratch) => treeWith(repository, commit, entries, scratch()));
  return commitLike(repository, commit, tree, message);
}

/** If the run is killed after HEAD has moved, the stamps are still staged. The next run then takes them back. */
function noteAsRefused(repository: Repository, { plans }: Replacement): void {
  const stamps = plans.flatMap(({ undo = [] }) => undo as SavedStamp[]);
  updateMemory(repository, { add: stamps.map((stamp) => ({ ...stamp, refused: true })) });
}

/** Returns the new commit's id, and the working copies that could not be written. If it throws, the first commit stands. */
export async function replaceCommit(
  repository: Repository,
  replacement: Replacement,
): Promise<{ id: string; warnings: Notice[] }> {
  const { commit, plans } = replacement;
  const [otherRef] = otherRefsAt(repository, commit.id);
  if (otherRef) throw new FrontdateError(`${otherRef} has it already.`);
  const [conflict] = hiddenChangeConflicts(repository, plans);
  if (conflict)
    throw new FrontdateError(`${conflict.file} has unstaged changes that the hook runner has put aside.`);
  const id = storeCommit(repository, replacement);
  noteAsRefused(repository, replacement);

  moveHead(repository, commit.id, id, '[skip dates]');
  const outcome = { ...emptyOutcome(), plans };
  try {
    await onSteadyIndex(
      repository,
      () => addStaging(repository, plans),
      (_, isSteady) => writePlans(repository, outcome, isSteady, true),
    );
    const [problem] = outcome.problems;
    // Once the index is written, the journal has the next run finish a working copy that failed.
    if (problem && outcome.plans.length === 0 && !hasJournal(repository))
      throw new FrontdateError(`${problem.file}: ${problem.message}`);
  } catch (error) {
    moveHead(repository, id, commit.id, 'back to the first commit');
    throw error;
  }
  return { id, warnings: [...outcome.warnings, ...outcome.problems] };
}
