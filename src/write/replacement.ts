// After `post-commit` has replaced a commit, the index and the working copies need the same dates.
// That work is saved before HEAD moves, so that the next run can finish it after a kill.

import { join } from 'node:path';
import { withLock } from '../io/disk/lock.js';
import type { Repository } from '../io/git/repository.js';
import { spawnGit, splitAtNul } from '../io/git/run.js';
import type { Project } from '../site/discovery/project.js';
import type { Notice } from '../util/errors.js';
import { FrontdateError } from '../util/errors.js';
import { hasJournal } from './journal.js';
import type { Plan } from './plan.js';
import { createOutcome } from './plan.js';
import { addStagedChanges } from './stage-plans.js';
import { readStateFile, writeStateFile } from './state-file.js';
import { retryOnIndexChange, saveStamps, writePlans } from './write-plans.js';

/** A plan for a post, and the blob that the new commit has for it. */
interface ReplacedPost extends Pick<Plan, 'path' | 'edits' | 'undo' | 'stampStoreChange'> {
  oid: string;
}

function getFile({ gitDir }: Repository): string {
  return join(gitDir, 'frontdate', 'replacement.json');
}

export function saveReplacedPosts(repository: Repository, posts: readonly ReplacedPost[]): void {
  withLock(repository.gitDir, (getTempFile) =>
    writeStateFile(getFile(repository), 'posts', posts, getTempFile),
  );
}

/** Brings the index, the working copies and the stamps up to the new commit. Returns what could not be written. */
export async function finishReplacement(repository: Repository, project: Project): Promise<Notice[]> {
  const saved = readStateFile<ReplacedPost>(getFile(repository), 'posts');
  if (saved.length === 0) return [];
  // If the run was killed before HEAD moved, there is nothing to do.
  const inHead = new Set(
    splitAtNul(spawnGit(repository, ['ls-tree', '-r', '-z', 'HEAD']).stdout.toString()).map((entry) =>
      entry.replace(/^\d+ \w+ /, ''),
    ),
  );
  const plans = saved
    .filter(({ path, oid }) => inHead.has(`${oid}\t${path}`))
    .map(
      (post): Plan => ({
        ...post,
        profile: project.loadProfile(post.path),
        reason: '',
        preview: { before: '', after: '' },
      }),
    );
  const outcome = { ...createOutcome(), plans };
  await retryOnIndexChange(
    repository,
    () => addStagedChanges(repository, plans),
    (_, isIndexUnchanged) => writePlans(repository, outcome, isIndexUnchanged, true),
  );
  const [problem] = outcome.problems;
  // Once the index is written, the journal has the next run finish a working copy that failed.
  if (problem && outcome.plans.length === 0 && !hasJournal(repository))
    throw new FrontdateError(`${problem.file}: ${problem.message}`);
  saveStamps(repository, { ...outcome, plans });
  saveReplacedPosts(repository, []);
  return [...outcome.warnings, ...outcome.problems];
}
