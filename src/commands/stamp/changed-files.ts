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
import type { Outcome } from '../../plan/plan.js';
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

/** The changed files that may be posts, and a word on each of the others. */
export interface ChangedFiles {
  files: ChangedFile[];
  passedOver: Partial<Outcome>[];
}

type UnsortedFile = Pick<ChangedFile, 'path' | 'staged' | 'touched'> & { source: Version | undefined };

function sortOut({ project, sweeps }: StampRun, changes: readonly UnsortedFile[]): ChangedFiles {
  const sorted: ChangedFiles = { files: [], passedOver: [] };
  for (const { source, ...change } of changes) {
    const { path: file, staged, touched } = change;
    const isFile = !staged || isRegular(staged.mode);
    const profile = isFile ? project.profileOf(file) : undefined;
    if (!profile) {
      const message = isFile ? 'not among the included paths' : 'not a regular file';
      sorted.passedOver.push({ details: [{ file, message }] });
    } else if (hasUnreadableName(file)) {
      const message = 'passed over, because its name is not UTF-8. Rename it.';
      sorted.passedOver.push({ warnings: [{ file, message }] });
    } else {
      const before = source && sweeps.carriesOver(source.path, file, touched) ? source : undefined;
      sorted.files.push({ ...change, profile, before });
    }
  }
  return sorted;
}

/** Picks the `wanted` files from all the changes of a commit. */
export function filesAmong(
  run: StampRun,
  changes: readonly FileChange[],
  wanted: (path: string) => boolean,
): ChangedFiles {
  const touched = changes.filter(isTouched);
  const chosen = changes.filter(
    (change) => !isDeleted(change) && run.selection.has(change.path) && wanted(change.path),
  );
  return sortOut(
    run,
    chosen.map((staged) => ({ path: staged.path, source: staged.sources[0], staged, touched })),
  );
}

export async function stagedFiles(run: StampRun, changes: readonly FileChange[]): Promise<ChangedFiles> {
  const { files, passedOver } = filesAmong(run, changes, () => true);
  const base = files.length > 0 && (await run.underway()).amendsOnto;
  if (!base) return { files, passedOver };
  // An amend replaces HEAD, so a post that HEAD added is still a new post.
  const inHead = new Map(files.map(({ path, before }) => [path, before]));
  const amending = filesAmong(run, stagedChanges(run.repository, base), (path) => inHead.has(path));
  return { files: amending.files.map((file) => ({ ...file, amended: inHead.get(file.path) })), passedOver };
}

/** The changed or untracked files that are `wanted`. */
export function unstagedFiles(run: StampRun, wanted: (path: string) => boolean): ChangedFiles {
  const uncommitted = uncommittedFiles(run.repository);
  // A working copy has no id yet, so its committed version stands for it.
  const touched = uncommitted.flatMap(({ path, committed }) =>
    committed && exists(join(run.repository.root, path)) ? [{ path, oid: committed.oid }] : [],
  );
  const chosen = uncommitted.filter(({ path, unstaged }) => unstaged && wanted(path));
  return sortOut(
    run,
    chosen.map(({ path, committed }) => ({ path, source: committed, touched })),
  );
}
