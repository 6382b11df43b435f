import type { Version } from './changes.js';
import type { Repository } from './repository.js';
import { execGit, type GitContext, splitAtNul } from './run.js';

export interface IndexEntry extends Version {
  mode: string;
}

export interface FileListing {
  tracked: IndexEntry[];
  submodules: string[];
  /** Not ignored. Empty unless asked for. */
  untracked: string[];
}

export function listFiles(repository: Repository, { untracked = false } = {}): FileListing {
  const listing: FileListing = { tracked: [], submodules: [], untracked: [] };
  const args = ['ls-files', '-z', '-t', '--stage', ...(untracked ? ['--others', '--exclude-standard'] : [])];
  for (const record of splitAtNul(execGit(repository, args))) {
    if (record[0] === '?') {
      listing.untracked.push(record.slice(2));
      continue;
    }
    const tab = record.indexOf('\t');
    const [, mode = '', oid = '', stage] = record.slice(0, tab).split(' ');
    const path = record.slice(tab + 1);
    if (mode === '160000') listing.submodules.push(path);
    // Of a file in conflict, stage 2 is HEAD's side.
    else if (stage === '0' || stage === '2') listing.tracked.push({ path, oid, mode });
  }
  return listing;
}

/** Returns the ids that working copies would get if they were staged. */
export function hashWorkingCopies(repository: Repository, paths: readonly string[]): string[] {
  return execGit(repository, ['hash-object', '--', ...paths]).split('\n');
}

/** Git's output is read as UTF-8, so a name in another encoding could not be handed back to it. */
export function hasUnreadableName(path: string): boolean {
  return path.includes('\uFFFD');
}

export function listTrackedPaths(context: GitContext): string[] {
  return splitAtNul(execGit(context, ['ls-files', '-z']));
}

/** Returns whether a local branch other than the current one has this file or folder. */
export function isOnAnotherBranch(context: GitContext, path: string): boolean {
  const branches =
    execGit(context, ['for-each-ref', '--format=%(HEAD)%(objectname)', 'refs/heads']).match(/(?<=^ )\w+/gm) ??
    [];
  const input = branches.map((commit) => `${commit}:${path}\n`).join('');
  return /^\w+ (tree|blob) /m.test(execGit(context, ['cat-file', '--batch-check'], { input }));
}

/** Returns the id that these bytes have as a blob, without storing them. */
export function hashBlob(context: GitContext, input: Buffer): string {
  return execGit(context, ['hash-object', '--no-filters', '--stdin'], { input }).trim();
}
