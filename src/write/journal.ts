import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { DateEdit } from '../core/rules/decide.js';
import type { Stamp } from '../core/rules/stamp.js';
import type { Repository } from '../io/git/repository.js';
import { readStateFile, writeStateFile } from './state-file.js';

/**
 * A date that is in the index and perhaps not yet in the working copy. Without this record, a run
 * after a crash could not tell that from a date that the writer took out again.
 */
export interface JournalEntry {
  path: string;
  /** The blob that was staged. */
  oid: string;
  edits: DateEdit[];
  undo?: Stamp[] | undefined;
}

function getJournalFile(repository: Repository): string {
  return join(repository.gitDir, 'frontdate', 'unfinished.json');
}

export function hasJournal(repository: Repository): boolean {
  return existsSync(getJournalFile(repository));
}

export function readJournal(repository: Repository): JournalEntry[] {
  return readStateFile<JournalEntry>(getJournalFile(repository), 'posts');
}

export function writeJournal(
  repository: Repository,
  posts: readonly JournalEntry[],
  getTempFile: () => string,
): void {
  writeStateFile(getJournalFile(repository), 'posts', posts, getTempFile);
}
