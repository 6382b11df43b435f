import { once } from '../../cache.js';
import type { Moment } from '../../dates/moment.js';
import type { Selection } from '../../disk/paths.js';
import type { Blobs } from '../../git/blobs.js';
import type { FileChange } from '../../git/changes.js';
import { commitTime } from '../../git/commit.js';
import { commitUnderway, type Underway } from '../../git/head.js';
import { appliedChanges } from '../../git/operation.js';
import type { Repository } from '../../git/repository.js';
import { Sweeps } from '../../history/sweeps.js';
import { groupedBy } from '../../lists.js';
import { readMemory, type SavedStamp } from '../../plan/memory.js';
import { emptyOutcome, type Outcome } from '../../plan/plan.js';
import type { Project } from '../../survey/project.js';

/** What the steps of one run of the hook share. The functions ask git or the disk on their first call. */
export interface StampRun {
  repository: Repository;
  project: Project;
  selection: Selection;
  time: Moment;
  sweeps: Sweeps;
  blobs: Blobs;
  outcome: Outcome;
  memory(): SavedStamp[];
  underway(): Promise<Underway>;
  /** By path, the changes of a cherry-pick, a revert or a squash that is being committed. */
  applied(): Map<string, FileChange[]>;
}

export function startRun(
  repository: Repository,
  project: Project,
  selection: Selection,
  blobs: Blobs,
): StampRun {
  const time = commitTime(repository);
  return {
    repository,
    project,
    selection,
    time,
    blobs,
    sweeps: new Sweeps(project),
    outcome: emptyOutcome(),
    memory: once(() => readMemory(repository)),
    underway: once(() => commitUnderway(repository, blobs, time)),
    applied: once(() => groupedBy(appliedChanges(repository), ({ path }) => path)),
  };
}
