import type { Moment } from '../../core/dates/moment.js';
import type { BlobReader } from '../../io/git/blob-reader.js';
import { parseRawDate } from '../../io/git/commit.js';
import { readReflogAction } from '../../io/git/head.js';
import { isInOperation } from '../../io/git/operation.js';
import type { Repository } from '../../io/git/repository.js';
import type { StoredCommit } from '../../io/git/rewrite-commit.js';
import { getHeaderField, readCommit } from '../../io/git/rewrite-commit.js';
import type { Refusal } from '../../write/refusals.js';
import { findRefusals } from '../../write/refusals.js';

/** The commit that git has just made. */
export interface MadeCommit {
  commit: StoredCommit;
  /** `''` for a first commit. */
  parent: string;
  /** The commit that it replaces. The reflog shows this, even where the pre-commit hook could not tell. */
  amended: StoredCommit | undefined;
  /** It is part of a rebase, a cherry-pick or a revert, so it must not be replaced. */
  isInOperation: boolean;
  /** The posts that the pre-commit hook has left undated. */
  refusals: Refusal[];
}

/** What the reflog says of a commit that git replayed with the message that it had. */
const REPLAYED = /\(pick\)$|^cherry-pick$|^revert$/;

/** Returns undefined for a merge, and for a commit that git only replayed. */
export async function readMadeCommit(
  repository: Repository,
  blobs: BlobReader,
): Promise<MadeCommit | undefined> {
  const commit = await readCommit(blobs, 'HEAD');
  const action = commit && readReflogAction(repository, commit.id);
  if (!commit || action === undefined || commit.parents.length > 1 || REPLAYED.test(action)) return undefined;
  const [parent = ''] = commit.parents;
  const amended = /\((amend|reword)\)$/.test(action) ? await readCommit(blobs, 'HEAD@{1}') : undefined;
  return {
    commit,
    parent,
    amended,
    isInOperation:
      /rebase|cherry-pick|revert|merge|pull/.test(action) || (await isInOperation(repository, blobs)),
    refusals: findRefusals(repository, [parent, amended?.id ?? parent], getAuthorTime(commit).ms),
  };
}

export function getAuthorTime(commit: StoredCommit): Moment {
  return parseRawDate(getHeaderField(commit, 'author')?.replace(/.*> /, '') ?? '');
}
