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
import type { Repository } from '../../git/repository.js';
import type { Sweeps, Touched } from '../../history/sweeps.js';
import type { Outcome } from '../../plan/plan.js';
import type { Profile } from '../../rules/profile.js';

export interface StampRun {
  repository: Repository;
  project: Project;
  selection: Selection;
  time: Moment;
  sweeps: Sweeps;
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
  const touched = changes.filter(isTouched);
  const candidates = changes.flatMap((staged): Candidate[] => {
    if (isDeleted(staged) || !run.selection.has(staged.path)) return [];
    if (!isRegular(staged.mode)) outcome.details.push({ file: staged.path, message: 'not a regular file' });
    else
      return candidateOf(run, { path: staged.path, source: staged.sources[0], touched }, outcome).map(
        (candidate) => ({
          ...candidate,
          staged,
        }),
      );
    return [];
  });
  const base = candidates.length > 0 ? await amendedBase(run.repository, blobs, run.time) : undefined;
  if (!base) return candidates;
  // An amend replaces HEAD, so a post that HEAD added is still a new post.
  const amended = new Map(stagedChanges(run.repository, base).map((change) => [change.path, change]));
  const touchedByBoth = [...amended.values()].filter(isTouched);
  return candidates.flatMap(({ path, staged }) => {
    const source = amended.has(path) ? amended.get(path)?.sources[0] : staged;
    return candidateOf(run, { path, source, touched: touchedByBoth }, outcome).map((candidate) => ({
      ...candidate,
      staged,
    }));
  });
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
