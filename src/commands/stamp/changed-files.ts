import { join } from 'node:path';
import { exists } from '../../disk/paths.js';
import {
  type FileChange,
  isDeleted,
  isRegular,
  isTouched,
  stagedChanges,
  uncommittedFiles,
  type Version,
} from '../../git/changes.js';
import { hasUnreadableName } from '../../git/files.js';
import type { Touched } from '../../history/sweeps.js';
import type { Profile } from '../../rules/profile.js';
import type { StampRun } from './context.js';

/** A changed file at a path where posts lie. It has not been read yet. */
export interface ChangedFile {
  path: string;
  profile: Profile;
  /** The post's committed version; undefined for a new post. */
  before: Version | undefined;
  /** Under `git commit --amend`, its version in the commit that is replaced. */
  amended?: Version | undefined;
  /** Undefined where only the working copy is looked at. */
  staged?: FileChange;
  /** Every file that the same commit changes or moves, whatever paths narrow the run. */
  touched: Touched;
}

function fileOf(
  { project, sweeps, outcome }: StampRun,
  { path, source, touched }: { path: string; source: Version | undefined; touched: Touched },
): ChangedFile[] {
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

/** Picks the `wanted` files from all the changes of a commit. */
export function filesAmong(
  run: StampRun,
  changes: readonly FileChange[],
  wanted: (path: string) => boolean,
): ChangedFile[] {
  const touched = changes.filter(isTouched);
  return changes.flatMap((staged) => {
    const { path, sources, mode } = staged;
    if (isDeleted(staged) || !run.selection.has(path) || !wanted(path)) return [];
    if (isRegular(mode))
      return fileOf(run, { path, source: sources[0], touched }).map((found) => ({ ...found, staged }));
    run.outcome.details.push({ file: path, message: 'not a regular file' });
    return [];
  });
}

export async function stagedFiles(run: StampRun, changes: readonly FileChange[]): Promise<ChangedFile[]> {
  const files = filesAmong(run, changes, () => true);
  const base = files.length > 0 && (await run.underway()).amendsOnto;
  if (!base) return files;
  // An amend replaces HEAD, so a post that HEAD added is still a new post.
  const inHead = new Map(files.map(({ path, before }) => [path, before]));
  const amending = filesAmong(run, stagedChanges(run.repository, base), (path) => inHead.has(path));
  return amending.map((file) => ({ ...file, amended: inHead.get(file.path) }));
}

/** The changed or untracked files that are `wanted`. */
export function unstagedFiles(run: StampRun, wanted: (path: string) => boolean): ChangedFile[] {
  const uncommitted = uncommittedFiles(run.repository);
  // A working copy has no id yet, so its committed version stands for it.
  const touched = uncommitted.flatMap(({ path, committed }) =>
    committed && exists(join(run.repository.root, path)) ? [{ path, oid: committed.oid }] : [],
  );
  return uncommitted
    .filter(({ path, unstaged }) => unstaged && wanted(path))
    .flatMap(({ path, committed }) => fileOf(run, { path, source: committed, touched }));
}
