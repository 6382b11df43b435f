import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rename, unlink } from '../disk/replace.js';
import type { Repository } from '../git/repository.js';
import type { Edit } from '../rules/decide.js';
import type { Stamp } from '../rules/stamp.js';

/**
 * A date that is in the index and perhaps not yet in the working copy. Without this record, a run
 * after a crash could not tell that from a date that the writer took out again.
 */
export interface Unfinished {
  path: string;
  /** The blob that was staged. */
  oid: string;
  edits: Edit[];
  undo?: Stamp[] | undefined;
}

function fileOf(repository: Repository): string {
  return join(repository.gitDir, 'frontdate', 'unfinished.json');
}

export function hasJournal(repository: Repository): boolean {
  return existsSync(fileOf(repository));
}

export function readJournal(repository: Repository): Unfinished[] {
  if (!hasJournal(repository)) return [];
  try {
    const { version, posts } = JSON.parse(readFileSync(fileOf(repository), 'utf8'));
    return version === 1 && Array.isArray(posts) ? posts : [];
  } catch {
    // Only a power cut leaves it unreadable, and that must not block commits.
    return [];
  }
}

export function writeJournal(
  repository: Repository,
  posts: readonly Unfinished[],
  scratch: () => string,
): void {
  if (posts.length > 0) {
    const temporary = scratch();
    writeFileSync(temporary, JSON.stringify({ version: 1, posts }));
    rename(temporary, fileOf(repository));
  } else if (hasJournal(repository)) unlink(fileOf(repository));
}
