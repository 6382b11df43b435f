import { join } from 'node:path';
import type { Project } from '../../config/project.js';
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
import { amendedBase } from '../../git/commit.js';
import { hasUnreadableName } from '../../git/files.js';
import { carriedOver } from '../../git/operation.js';
import type { Repository } from '../../git/repository.js';
import type { Sweeps, Touched } from '../../history/sweeps.js';
import type { Remembered } from '../../plan/memory.js';
import type { Outcome } from '../../plan/plan.js';
import type { Profile } from '../../rules/profile.js';

export interface StampRun {
  repository: Repository;
  project: Project;
  selection: Selection;
  time: Moment;
  sweeps: Sweeps;
  /** `off` is a run under `FRONTDATE=0`. */
  mode: 'commit' | 'by hand' | 'off';
  memory: ReadonlyMap<string, Remembered>;
  /** The posts whose stamps stay as they are. */
  keeps: ReadonlySet<string>;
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
  { project, sweeps }: StampRun,
  { path, source, touched }: { path: string; source: Version | undefined; touched: Touched },
  outcome: Outcome,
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

export async function stagedCandidates(
  run: StampRun,
  blobs: Blobs,
  changes: readonly FileChange[],
  outcome: Outcome,
): Promise<Candidate[]> {
  const { repository, selection, memory, mode } = run;
  const isCarried = carriedOver(repository);
  const candidatesAmong = (wanted: readonly FileChange[], commit: readonly FileChange[]): Candidate[] => {
    const touched = commit.filter(isTouched);
    return wanted.flatMap((staged) => {
      const { path, sources } = staged;
      if (isDeleted(staged) || !selection.has(path) || (mode === 'off' && !memory.has(path))) return [];
      const skip = isRegular(staged.mode)
        ? isCarried(path) && 'only carried over from another commit'
        : 'not a regular file';
      if (skip) outcome.details.push({ file: path, message: skip });
      return skip
        ? []
        : candidateOf(run, { path, source: sources[0], touched }, outcome).map((candidate) => ({
            ...candidate,
            staged,
          }));
    });
  };
  const candidates = candidatesAmong(changes, changes);
  const base =
    candidates.length > 0 || mode === 'off' ? await amendedBase(repository, blobs, run.time) : undefined;
  if (!base) return candidates;
  // An amend replaces HEAD, so a post that HEAD added is still a new post, and HEAD's stamps can be taken back.
  const amended = stagedChanges(repository, base);
  const paths = new Set(candidates.map(({ path }) => path));
  return candidatesAmong(
    amended.filter(({ path }) => paths.has(path) || mode === 'off'),
    amended,
  );
}

/** The changed or untracked files that are `wanted`. */
export function unstagedCandidates(
  run: StampRun,
  wanted: (path: string) => boolean,
  outcome: Outcome,
): Candidate[] {
  const files = uncommittedFiles(run.repository);
  // A working copy has no id yet, so its committed version stands for it.
  const touched = files.flatMap(({ path, committed }) =>
    committed && exists(join(run.repository.root, path)) ? [{ path, oid: committed.oid }] : [],
  );
  return files
    .filter(({ path, unstaged }) => unstaged && wanted(path))
    .flatMap(({ path, committed }) => candidateOf(run, { path, source: committed, touched }, outcome));
}
