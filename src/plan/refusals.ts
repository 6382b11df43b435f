// The pre-commit hook sees that a date was refused, but cannot reach the message. It leaves this note for the later hooks.

import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from '../disk/lock.js';
import { rename } from '../disk/replace.js';
import type { Repository } from '../git/repository.js';

/** In each worktree's own git folder. The hook script starts Node for as long as it exists. */
export const REFUSALS_FILE = 'frontdate/refusals.json';

/** An edit that is to stay undated. The parent and the time tell its commit from a later one. */
export interface Refusal {
  path: string;
  /** `''` for a first commit. */
  parent: string;
  /** The author date in milliseconds. */
  time: number;
  /** It holds only if the commit turns out to be an amend. */
  isGuess?: boolean;
}

function readRefusals({ gitDir }: Repository): Refusal[] {
  const file = join(gitDir, REFUSALS_FILE);
  try {
    const { version, refusals } = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { version: 0 };
    return version === 1 && Array.isArray(refusals) ? refusals : [];
  } catch {
    // A damaged note must not stop a commit.
    return [];
  }
}

export function hasRefusal(repository: Repository, parent: string, time: number): boolean {
  return readRefusals(repository).some((refusal) => refusal.parent === parent && refusal.time === time);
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
  if (all.length > 0)
    withLock(repository.gitDir, (scratch) => {
      const temporary = scratch();
      writeFileSync(temporary, JSON.stringify({ version: 1, refusals: all }));
      rename(temporary, join(repository.gitDir, REFUSALS_FILE));
    });
  else if (old.length > 0) forgetRefusals(repository);
}
