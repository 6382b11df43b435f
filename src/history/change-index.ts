import type { Moment } from '../core/dates/moment.js';
import type { Version } from '../io/git/changes.js';
import { UNSHALLOW_ADVICE } from '../io/git/commit.js';
import { FrontdateError } from '../util/errors.js';
import type { Mark } from './commit-message.js';
import { type GraphNode, isAncestor } from './graph.js';

export interface Commit extends GraphNode {
  id: string;
  subject: string;
  /** The files that it changed or moved, as it left them. */
  touched: Version[];
  time: Moment;
  /** The committer date in milliseconds. */
  committed: number;
  author: string;
  merge: boolean;
  /** From its message, or from the title of the pull request that merged it. `.git-blame-ignore-revs` counts as `skip`. */
  mark: Mark | 'skip-undated' | undefined;
  /** Made by `git revert`, or by a host's revert button. */
  revert: boolean;
  /** The ids of the commits that its message says it reverts. */
  reverted: string[];
  /** Where a shallow clone ends. It seems to add every file. */
  isShallowBoundary: boolean;
}

/** Returns whether a commit says that some or all of its edits get no date. */
export function skipsDates({ mark }: Commit): boolean {
  return mark === 'skip' || mark === 'skip-undated';
}

/** One commit in the past of a file, with the version that it made. */
export interface Revision extends Version {
  commit: Commit;
  /** The versions that it was made from; none where the file was added. */
  sources: Version[];
}

export interface Deletion extends Version {
  commit: Commit;
}

/** Ids and paths only, by blob id. Blobs are read later, and only where they matter. */
export interface ChangeIndex {
  revisions: Map<string, Revision[]>;
  deletions: Map<string, Deletion[]>;
  /** The log was not read to its end. */
  partial: boolean;
}

/**
 * Finds the revision that made a version, among the ancestors of `seenFrom` or else of HEAD. It looks
 * by blob id, so a change that a merge threw away is never found.
 */
export function findRevisionByBlob(
  changeIndex: ChangeIndex,
  version: Version,
  seenFrom?: Commit,
): Revision | undefined {
  const candidates = (changeIndex.revisions.get(version.oid) ?? []).filter(
    ({ path, commit }) => path === version.path && (!seenFrom || isAncestor(commit, seenFrom)),
  );
  if (candidates.length < 2) return candidates[0];
  const latest: Revision[] = [];
  for (const candidate of candidates.sort((a, b) => b.commit.generation - a.commit.generation)) {
    if (!latest.some((other) => isAncestor(candidate.commit, other.commit))) latest.push(candidate);
  }
  // Where two branches made the same change, the first to make it counts.
  return latest.sort((a, b) => a.commit.time.ms - b.commit.time.ms)[0];
}

export function createShallowError(path: string): FrontdateError {
  return new FrontdateError(
    `This clone is shallow, and the history of ${path} is cut off. ${UNSHALLOW_ADVICE}`,
  );
}
