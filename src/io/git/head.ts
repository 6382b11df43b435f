import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Moment, SECOND } from '../../core/dates/moment.js';
import type { Blobs } from './blob-reader.js';
import { emptyTree } from './commit.js';
import type { Repository } from './repository.js';
import { askGit } from './run.js';

/** Where the next commit will go. */
export interface Position {
  /** The commit that it will follow; `''` where there is none. */
  head: string;
  /** `''` where HEAD is detached. */
  branch: string;
}

export interface Underway extends Position {
  /** Under `git commit --amend`, the commit or the empty tree to compare with in HEAD's place. */
  amendsOnto?: string;
}

function branchOf(repository: Repository): string {
  const ref = /^ref: (.*)/.exec(readFileSync(join(repository.gitDir, 'HEAD'), 'utf8'))?.[1];
  // With reftable the file holds only this placeholder. Elsewhere, reading it saves each commit a git process.
  const name = ref === 'refs/heads/.invalid' ? askGit(repository, ['symbolic-ref', '--quiet', 'HEAD']) : ref;
  return name?.replace(/^refs\/heads\//, '') ?? '';
}

export function positionOf(repository: Repository): Position {
  const head = askGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD']) ?? '';
  return { head, branch: branchOf(repository) };
}

/** Git does not tell a hook of an amend. It shows in an author date that is HEAD's and is not now. */
export async function commitUnderway(repository: Repository, blobs: Blobs, time: Moment): Promise<Underway> {
  const isNow = Math.abs(Date.now() - time.ms) < 2 * SECOND;
  const commit = await blobs.find('HEAD');
  const position = { head: commit?.oid ?? '', branch: branchOf(repository) };
  const [header = ''] = commit?.bytes.toString('latin1').split('\n\n', 1) ?? [];
  const [parent, second] = header.match(/(?<=^parent )\w+/gm) ?? [];
  if (isNow || second || Number(/^author .*> (\d+) /m.exec(header)?.[1]) * SECOND !== time.ms)
    return position;
  if (!parent) return { ...position, head: '', amendsOnto: emptyTree(repository) };
  // A shallow clone may lack it.
  return (await blobs.find(parent)) ? { ...position, head: parent, amendsOnto: parent } : position;
}

/** Every commit at which HEAD or a branch has stood, as far as the reflogs go. */
export function formerHeads(repository: Repository): string[] {
  const listed = (...args: string[]): string[] =>
    askGit(repository, ['rev-list', ...args, '--'])?.match(/\w+/g) ?? [];
  // HEAD's own reflog cannot be walked on a branch without commits.
  const stashes = new Set(listed('--walk-reflogs', 'refs/stash'));
  return listed('--no-walk', '--reflog').filter((id) => !stashes.has(id));
}

/** How HEAD came to a commit, such as `commit (amend)` or `cherry-pick`. `''` where the reflog does not say. */
export function actionBehind(repository: Repository, commit: string): string {
  const entry = askGit(repository, [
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
