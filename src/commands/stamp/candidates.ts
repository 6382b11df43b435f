import type { Project } from '../../config/project.js';
import type { Moment } from '../../dates/moment.js';
import type { Selection } from '../../disk/paths.js';
import type { Blobs } from '../../git/blobs.js';
import {
  type FileChange,
  isDeleted,
  isRegular,
  stagedChanges,
  uncommittedFiles,
  type Version,
} from '../../git/changes.js';
import { amendedBase } from '../../git/commit.js';
import { hasUnreadableName } from '../../git/files.js';
import type { Repository } from '../../git/repository.js';
import type { Outcome } from '../../plan/plan.js';
import type { Profile } from '../../rules/profile.js';

export interface StampRun {
  repository: Repository;
  project: Project;
  selection: Selection;
  time: Moment;
}

/** A changed file that may be a post. */
export interface Candidate {
  path: string;
  profile: Profile;
  /** The post's committed version; undefined for a new post. */
  before: Version | undefined;
  /** Undefined where only the working copy is looked at. */
  staged?: FileChange;
}

function candidateOf(
  { project }: StampRun,
  path: string,
  source: Version | undefined,
  outcome: Outcome,
): Candidate[] {
  const profile = project.profileOf(path);
  if (!profile) outcome.skipped.push({ file: path, message: 'not among the included paths' });
  else if (hasUnreadableName(path))
    outcome.warnings.push({ file: path, message: 'passed over, because its name is not UTF-8. Rename it.' });
  else
    return [{ path, profile, before: source && project.carriesOver(source.path, path) ? source : undefined }];
  return [];
}

export async function stagedCandidates(
  run: StampRun,
  blobs: Blobs,
  changes: readonly FileChange[],
  outcome: Outcome,
): Promise<Candidate[]> {
  const candidates = changes.flatMap((staged): Candidate[] => {
    if (isDeleted(staged) || !run.selection.has(staged.path)) return [];
    if (!isRegular(staged.mode)) outcome.skipped.push({ file: staged.path, message: 'not a regular file' });
    else
      return candidateOf(run, staged.path, staged.sources[0], outcome).map((candidate) => ({
        ...candidate,
        staged,
      }));
    return [];
  });
  const base = candidates.length > 0 ? await amendedBase(run.repository, blobs, run.time) : undefined;
  if (!base) return candidates;
  // An amend replaces HEAD, so a post that HEAD added is still a new post.
  const amended = new Map(stagedChanges(run.repository, base).map((change) => [change.path, change]));
  return candidates.flatMap(({ path, staged }) => {
    const source = amended.has(path) ? amended.get(path)?.sources[0] : staged;
    return candidateOf(run, path, source, outcome).map((candidate) => ({ ...candidate, staged }));
  });
}

/** The changed or untracked files that are `wanted`. */
export function unstagedCandidates(
  run: StampRun,
  wanted: (path: string) => boolean,
  outcome: Outcome,
): Candidate[] {
  return uncommittedFiles(run.repository)
    .filter(({ path, unstaged }) => unstaged && wanted(path))
    .flatMap(({ path, committed }) => candidateOf(run, path, committed, outcome));
}
