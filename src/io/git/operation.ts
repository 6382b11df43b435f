// What git is in the middle of.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BlobReader } from './blob-reader.js';
import { type FileChange, readChangesSince } from './changes.js';
import { readEmptyTreeId } from './commit.js';
import { isMerging, type Repository } from './repository.js';
import { queryGit } from './run.js';

/** Subjects repeat, so this many commits are tried for a cherry-pick that git has not named. */
const MAX_SAME_SUBJECT = 10;

/** A cherry-pick, a revert or a squash applies the difference between two commits. */
interface ReplayedRange {
  from: string;
  to: string;
  /** `pick` is a cherry-pick that git has stopped in, and `no-commit` one made with that flag. */
  kind: 'pick' | 'no-commit' | 'revert' | 'squash';
}

export interface ReplayedCommits extends Pick<ReplayedRange, 'kind'> {
  /** The commits that are applied, as `git log` takes them. None for a revert. */
  revisions: string[];
  changes: FileChange[];
}

/** Returns CHERRY_PICK_HEAD and REVERT_HEAD. Git is asked, because with reftable they are not files. */
async function readPickAndRevertHeads(blobs: BlobReader): Promise<(string | undefined)[]> {
  const commits = await Promise.all([blobs.find('CHERRY_PICK_HEAD'), blobs.find('REVERT_HEAD')]);
  return commits.map((commit) => commit?.oid);
}

async function findReplayedRanges(repository: Repository, blobs: BlobReader): Promise<ReplayedRange[]> {
  const read = (name: string): string => {
    const file = join(repository.gitDir, name);
    return existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  };
  const [picked, reverted] = await readPickAndRevertHeads(blobs);
  if (picked) return [{ from: `${picked}^`, to: picked, kind: 'pick' }];
  if (reverted) return [{ from: reverted, to: `${reverted}^`, kind: 'revert' }];
  const squashed = /^commit (\w+)$/m.exec(read('SQUASH_MSG'))?.[1];
  if (squashed)
    return [
      {
        from: queryGit(repository, ['merge-base', 'HEAD', squashed]) ?? 'HEAD',
        to: squashed,
        kind: 'squash',
      },
    ];
  // `cherry-pick --no-commit` leaves only the commit's message behind.
  const [subject] = read('MERGE_MSG').split('\n', 1);
  if (!subject) return [];
  const search = [
    'rev-list',
    '--all',
    '--reflog',
    `--max-count=${MAX_SAME_SUBJECT}`,
    '-F',
    `--grep=${subject}`,
  ];
  return (queryGit(repository, search)?.match(/\w+/g) ?? []).map((id) => ({
    from: `${id}^`,
    to: id,
    kind: 'no-commit',
  }));
}

/** Returns the source of a cherry-pick, a revert or a squash that is being committed. In doubt there are several. */
export async function findReplayedCommits(
  repository: Repository,
  blobs: BlobReader,
): Promise<ReplayedCommits[]> {
  // A first commit has no parent.
  const resolveId = (name: string): string | undefined =>
    queryGit(repository, ['rev-parse', '--verify', '--quiet', name]);
  return (await findReplayedRanges(repository, blobs)).map((range) => {
    const [from, to] = [resolveId(range.from), resolveId(range.to)];
    return {
      kind: range.kind,
      revisions: range.kind === 'revert' ? [] : [range.to, ...(from ? [`^${from}`] : [])],
      changes: readChangesSince(
        repository,
        from ?? readEmptyTreeId(repository),
        to ?? readEmptyTreeId(repository),
      ),
    };
  });
}

/** Returns whether a merge, a rebase, a cherry-pick or a revert is under way. */
export async function isInOperation(repository: Repository, blobs: BlobReader): Promise<boolean> {
  const hasFolder = (name: string): boolean => existsSync(join(repository.gitDir, name));
  if (isMerging(repository) || ['rebase-merge', 'rebase-apply', 'sequencer'].some(hasFolder)) return true;
  return (await readPickAndRevertHeads(blobs)).some(Boolean);
}
