// The pre-commit hook can see that an edit stays undated, but cannot reach the message.
// It leaves this file for the later hooks of the same commit, which add the trailer and delete the file.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from '../io/disk/lock.js';
import type { Repository } from '../io/git/repository.js';
import { readStateFile, writeStateFile } from './state-file.js';

/** In each worktree's own git folder. The hook script starts Node for as long as it exists. */
export const REFUSALS_FILE = 'frontdate/refusals.json';

/** A post that is to stay undated. The parent and the time tell its commit from one that was stopped. */
export interface Refusal {
  path: string;
  /** `''` for a first commit. */
  parent: string;
  /** The author date in milliseconds. */
  time: number;
}

function readRefusals({ gitDir }: Repository): Refusal[] {
  return readStateFile<Refusal>(join(gitDir, REFUSALS_FILE), 'refusals');
}

export function findRefusals(repository: Repository, parents: readonly string[], time: number): Refusal[] {
  return readRefusals(repository).filter(
    (refusal) => parents.includes(refusal.parent) && refusal.time === time,
  );
}

export function forgetRefusals({ gitDir }: Repository): void {
  rmSync(join(gitDir, REFUSALS_FILE), { force: true });
}

/** Replaces the refusals for the paths that a run has looked at. Those of the repository's other sites stay. */
export function saveRefusals(
  repository: Repository,
  refusals: readonly Refusal[],
  wasLookedAt: (path: string) => boolean,
): void {
  const old = readRefusals(repository);
  const all = [...old.filter(({ path }) => !wasLookedAt(path)), ...refusals];
  if (old.length + all.length === 0) return;
  const file = join(repository.gitDir, REFUSALS_FILE);
  withLock(repository.gitDir, (getTempFile) => writeStateFile(file, 'refusals', all, getTempFile));
}
