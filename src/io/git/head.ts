import { type Moment, SECOND } from '../../core/dates/moment.js';
import type { BlobReader } from './blob-reader.js';
import { readEmptyTreeId } from './commit.js';
import type { Repository } from './repository.js';
import { queryGit } from './run.js';

/** Where the next commit will go. */
export interface HeadPosition {
  /** The commit that it will follow; `''` where there is none. */
  head: string;
  /** `''` where HEAD is detached. */
  branch: string;
}

export interface PendingCommit extends HeadPosition {
  /** Under `git commit --amend`, the commit or the empty tree to compare with in HEAD's place. */
  amendBase?: string;
}

function readBranch(repository: Repository): string {
  const name = queryGit(repository, ['symbolic-ref', '--quiet', 'HEAD']);
  return name?.replace(/^refs\/heads\//, '') ?? '';
}

export function readHeadPosition(repository: Repository): HeadPosition {
  const head = queryGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD']) ?? '';
  return { head, branch: readBranch(repository) };
}

/** Git does not tell a hook of an amend. It shows in an author date that is HEAD's and is not now. */
export async function readPendingCommit(
  repository: Repository,
  blobs: BlobReader,
  time: Moment,
): Promise<PendingCommit> {
  const isNow = Math.abs(Date.now() - time.ms) < 2 * SECOND;
  const commit = await blobs.find('HEAD');
  const position = { head: commit?.oid ?? '', branch: readBranch(repository) };
  const [header = ''] = commit?.bytes.toString('latin1').split('\n\n', 1) ?? [];
  const [parent, second] = header.match(/(?<=^parent )\w+/gm) ?? [];
  if (isNow || second || Number(/^author .*> (\d+) /m.exec(header)?.[1]) * SECOND !== time.ms)
    return position;
  if (!parent) return { ...position, head: '', amendBase: readEmptyTreeId(repository) };
  // A shallow clone may lack it.
  return (await blobs.find(parent)) ? { ...position, head: parent, amendBase: parent } : position;
}

/** Returns every commit at which HEAD or a branch has stood, as far as the reflogs go. */
export function listReflogCommits(repository: Repository): string[] {
  const listCommits = (...args: string[]): string[] =>
    queryGit(repository, ['rev-list', ...args, '--'])?.match(/\w+/g) ?? [];
  // HEAD's own reflog cannot be walked on a branch without commits.
  const stashes = new Set(listCommits('--walk-reflogs', 'refs/stash'));
  return listCommits('--no-walk', '--reflog').filter((id) => !stashes.has(id));
}

/**
 * Returns how HEAD came to a commit, such as `commit (amend)` or `cherry-pick`. `''` where the reflog does not
 * say.
 */
export function readReflogAction(repository: Repository, commit: string): string {
  const entry = queryGit(repository, [
    'log',
    '--walk-reflogs',
    '-1',
    '--no-show-signature',
    '--format=%H %gs',
    'HEAD',
    '--',
  ]);
  return entry?.startsWith(commit) ? (/^\w+ ([^:]*)/.exec(entry)?.[1] ?? '') : '';
}
