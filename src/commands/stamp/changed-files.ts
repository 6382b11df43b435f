import { join } from 'node:path';
import { isMarkdownLike } from '../../core/markdown/file-types.js';
import type { Profile } from '../../core/rules/profile.js';
import type { TouchedFiles } from '../../history/bulk-changes.js';
import { exists } from '../../io/disk/paths.js';
import { readWorkingCopy } from '../../io/disk/read-working-copy.js';
import {
  type FileChange,
  isDeleted,
  isRegular,
  isTouched,
  readStagedChanges,
  readUncommittedFiles,
  type Version,
} from '../../io/git/changes.js';
import { hasUnreadableName } from '../../io/git/files.js';
import { fetchBlobs, isPartial } from '../../io/git/partial-clone.js';
import type { Project } from '../../site/discovery/project.js';
import { mapConcurrently } from '../../util/concurrently.js';
import type { Outcome } from '../../write/plan.js';
import type { StampRun } from './context.js';

/** A changed file at a path where posts lie. It has not been read yet. */
export interface ChangedFile {
  path: string;
  profile: Profile;
  /** The post's committed version; undefined for a new post. */
  before: Version | undefined;
  /** Under `git commit --amend`, its version in the commit that is replaced. */
  amended?: Version | undefined;
  /** It is undefined if only the working copy is looked at. */
  staged?: FileChange;
  /** Every file that the same commit changes or moves, whatever paths narrow the run. */
  touched: TouchedFiles;
  /** Every file that the same commit adds. */
  newPaths: ReadonlySet<string>;
}

/** The changed files that may be posts, and a word on each of the others. */
export interface ChangedFiles {
  files: ChangedFile[];
  skipped: Partial<Outcome>[];
}

type UnsortedFile = Pick<ChangedFile, 'path' | 'staged' | 'touched' | 'newPaths'> & {
  source: Version | undefined;
};

/** Returns whether a file's staged bytes are those of its working copy. Then no filter has changed them. */
async function isStagedAsItIs(
  { repository, blobs }: StampRun,
  { path, staged }: UnsortedFile,
): Promise<boolean> {
  const blob = staged && (await blobs.find(staged.oid));
  try {
    return blob !== undefined && readWorkingCopy(repository.root, path)?.bytes.equals(blob.bytes) === true;
  } catch {
    // The error is reported if the file has to be written.
    return false;
  }
}

/** Loads git's filters, fetches the blobs that a partial clone lacks, and has the project go by the staged text. */
async function prepareReading(run: StampRun, changes: readonly UnsortedFile[]): Promise<void> {
  const { repository, blobs, project } = run;
  const files = changes.filter(
    ({ path, staged }) =>
      (!staged || isRegular(staged.mode)) && project.couldBePost(path) && !hasUnreadableName(path),
  );
  const [first] = files;
  if (!first) return;
  const versions = files.flatMap(({ source, staged }) => [source ?? [], staged ?? []].flat());
  const others = first.touched.filter(({ path }) => isMarkdownLike(path));
  const paths = new Set([...versions, ...others].map(({ path }) => path));
  // Most commits change one post, and asking git would add a twentieth to their time.
  if (paths.size === 1 && (await isStagedAsItIs(run, first))) return;
  if (isPartial(repository))
    fetchBlobs(
      repository,
      versions.map(({ oid }) => oid),
    );
  blobs.loadFilters(paths);
  await mapConcurrently(files, async ({ path, staged }) => {
    if (staged) project.files.useStaged(path, await blobs.read(staged));
  });
}

function explainWhyNoPost(project: Project, path: string): string {
  return project.couldBePost(path) ? project.explainPath(path) : 'is not Markdown';
}

async function separatePosts(run: StampRun, changes: readonly UnsortedFile[]): Promise<ChangedFiles> {
  const { project, bulkChanges } = run;
  await prepareReading(run, changes);
  const sorted: ChangedFiles = { files: [], skipped: [] };
  for (const { source, ...change } of changes) {
    const { path: file, staged, touched } = change;
    const isFile = !staged || isRegular(staged.mode);
    const profile = isFile ? project.findProfile(file) : undefined;
    if (!profile) {
      const message = `not dated, because it ${isFile ? explainWhyNoPost(project, file) : 'is not a regular file'}`;
      sorted.skipped.push({ details: [{ file, message }] });
    } else if (hasUnreadableName(file)) {
      const message = 'skipped, because its name is not UTF-8. Rename it.';
      sorted.skipped.push({ warnings: [{ file, message }] });
    } else {
      const before = source && bulkChanges.keepsHistory(source.path, file, touched) ? source : undefined;
      sorted.files.push({ ...change, profile, before });
    }
  }
  return sorted;
}

/** Picks the files for which `isWanted` holds from all the changes of a commit. */
export function selectChangedFiles(
  run: StampRun,
  changes: readonly FileChange[],
  isWanted: (path: string) => boolean,
): Promise<ChangedFiles> {
  const touched = changes.filter(isTouched);
  const newPaths = new Set(changes.filter(({ sources }) => sources.length === 0).map(({ path }) => path));
  const chosen = changes.filter(
    (change) => !isDeleted(change) && run.selection.has(change.path) && isWanted(change.path),
  );
  return separatePosts(
    run,
    chosen.map((staged) => ({ path: staged.path, source: staged.sources[0], staged, touched, newPaths })),
  );
}

export async function selectStagedFiles(
  run: StampRun,
  changes: readonly FileChange[],
): Promise<ChangedFiles> {
  const { files, skipped } = await selectChangedFiles(run, changes, () => true);
  const base = files.length > 0 && (await run.loadPendingCommit()).amendBase;
  if (!base) return { files, skipped };
  // An amend replaces HEAD, so a post that HEAD added is still a new post.
  const inHead = new Map(files.map(({ path, before }) => [path, before]));
  const amending = await selectChangedFiles(run, readStagedChanges(run.repository, base), (path) =>
    inHead.has(path),
  );
  return {
    files: amending.files.map((file) => ({ ...file, amended: inHead.get(file.path) })),
    skipped,
  };
}

export function selectUnstagedFiles(
  run: StampRun,
  isWanted: (path: string) => boolean,
): Promise<ChangedFiles> {
  const uncommitted = readUncommittedFiles(run.repository);
  const newPaths = new Set(uncommitted.filter(({ committed }) => !committed).map(({ path }) => path));
  // A working copy has no id yet, so its committed version stands for it.
  const touched = uncommitted.flatMap(({ path, committed }) =>
    committed && exists(join(run.repository.root, path)) ? [{ path, oid: committed.oid }] : [],
  );
  const chosen = uncommitted.filter(({ path, unstaged }) => unstaged && isWanted(path));
  return separatePosts(
    run,
    chosen.map(({ path, committed }) => ({ path, source: committed, touched, newPaths })),
  );
}
