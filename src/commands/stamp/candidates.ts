import { join } from 'node:path';
import { once } from '../../cache.js';
import type { Moment } from '../../dates/moment.js';
import { exists, type Selection } from '../../disk/paths.js';
import type { Blobs } from '../../git/blobs.js';
import {
  type FileChange,
  isDeleted,
  isRegular,
  isTouched,
  stagedChanges,
  uncommittedFiles,
  type Version,
} from '../../git/changes.js';
import { commitTime } from '../../git/commit.js';
import { hasUnreadableName } from '../../git/files.js';
import { commitUnderway, type Underway } from '../../git/head.js';
import { appliedChanges } from '../../git/operation.js';
import type { Repository } from '../../git/repository.js';
import { Sweeps, type Touched } from '../../history/sweeps.js';
import { groupedBy } from '../../lists.js';
import { readMemory, type SavedStamp } from '../../plan/memory.js';
import { emptyOutcome, type Outcome } from '../../plan/plan.js';
import type { Profile } from '../../rules/profile.js';
import type { Project } from '../../survey/project.js';

/** What every part of one attempt at stamping shares. The functions ask git or the disk on their first call. */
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

/** A changed file that may be a post. */
export interface Candidate {
  path: string;
  profile: Profile;
  /** The post's committed version; undefined for a new post. */
  before: Version | undefined;
  /** Undefined where only the working copy is looked at. */
  staged?: FileChange;
  /** Every file that the same commit changes or moves, whatever paths narrow the run. */
  touched: Touched;
}

function candidateOf(
  { project, sweeps, outcome }: StampRun,
  { path, source, touched }: { path: string; source: Version | undefined; touched: Touched },
): Candidate[] {
  const profile = project.profileOf(path);
  if (!profile) outcome.details.push({ file: path, message: 'not among the included paths' });
  else if (hasUnreadableName(path))
    outcome.warnings.push({ file: path, message: 'passed over, because its name is not UTF-8. Rename it.' });
  else
    return [
      {
        path,
        profile,
        touched,
        before: source && sweeps.carriesOver(source.path, path, touched) ? source : undefined,
      },
    ];
  return [];
}

/** The `wanted` ones among the changes that make up a commit. */
export function candidatesAmong(
  run: StampRun,
  changes: readonly FileChange[],
  wanted: (path: string) => boolean,
): Candidate[] {
  const touched = changes.filter(isTouched);
  return changes.flatMap((staged) => {
    const { path, sources, mode } = staged;
    if (isDeleted(staged) || !run.selection.has(path) || !wanted(path)) return [];
    if (isRegular(mode))
      return candidateOf(run, { path, source: sources[0], touched }).map((found) => ({ ...found, staged }));
    run.outcome.details.push({ file: path, message: 'not a regular file' });
    return [];
  });
}

export async function stagedCandidates(run: StampRun, changes: readonly FileChange[]): Promise<Candidate[]> {
  const candidates = candidatesAmong(run, changes, () => true);
  const [only, second] = candidates;
  if (only?.staged && !second)
    run.blobs.preload(['HEAD', only.staged.oid, only.before?.oid ?? only.staged.oid]);
  const base = candidates.length > 0 && (await run.underway()).amendsOnto;
  if (!base) return candidates;
  // An amend replaces HEAD, so a post that HEAD added is still a new post.
  const paths = new Set(candidates.map(({ path }) => path));
  return candidatesAmong(run, stagedChanges(run.repository, base), (path) => paths.has(path));
}

/** The changed or untracked files that are `wanted`. */
export function unstagedCandidates(run: StampRun, wanted: (path: string) => boolean): Candidate[] {
  const files = uncommittedFiles(run.repository);
  // A working copy has no id yet, so its committed version stands for it.
  const touched = files.flatMap(({ path, committed }) =>
    committed && exists(join(run.repository.root, path)) ? [{ path, oid: committed.oid }] : [],
  );
  return files
    .filter(({ path, unstaged }) => unstaged && wanted(path))
    .flatMap(({ path, committed }) => candidateOf(run, { path, source: committed, touched }));
}
