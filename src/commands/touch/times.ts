import { lstatSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { SECOND, toEpochMs } from '../../core/dates/moment.js';
import { parseDate } from '../../core/dates/parse.js';
import { readFileDates } from '../../history/file-dates.js';
import { findPathBelow, toPosixRelative } from '../../io/disk/paths.js';
import type { FolderTree } from '../../io/disk/walk.js';
import { readUncommittedFiles } from '../../io/git/changes.js';
import { listFiles } from '../../io/git/files.js';
import type { Repository } from '../../io/git/repository.js';
import { FrontdateError } from '../../util/errors.js';
import { hashFile, type State } from './state.js';

/** The modification times to set, in milliseconds, by absolute path. */
export type Times = Map<string, number>;

export function parseDateFlag(text: string): number {
  if (text === 'now') return Date.now();
  if (/^@\d{1,11}$/.test(text)) return Number(text.slice(1)) * SECOND;
  const date = parseDate(text);
  if (typeof date !== 'string')
    return toEpochMs(date, { timezone: Intl.DateTimeFormat().resolvedOptions().timeZone });
  const cause = date === 'ambiguous' ? 'could be day or month first' : 'is not a date';
  throw new FrontdateError(`--date: "${text}" ${cause}. Write it as 2026-01-31T09:30:00Z, @seconds or now.`);
}

export function readReferenceTime(file: string): number {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new FrontdateError(`--reference: ${file} does not exist.`);
  return stats.mtimeMs;
}

/** Leaves out files with uncommitted changes, whose own time is the true one. */
export async function readTimesFromHistory(repository: Repository, files: readonly string[]): Promise<Times> {
  const wanted = new Set(files.map((file) => findPathBelow(repository.root, file)?.normalize()));
  for (const { path } of readUncommittedFiles(repository)) wanted.delete(path.normalize());
  const dates = await readFileDates(
    repository,
    listFiles(repository).tracked.filter(({ path }) => wanted.has(path.normalize())),
  );
  return new Map([...dates].map(([path, { modified }]) => [join(repository.root, path), modified]));
}

/** Gives files that are as the state remembers them their old time, and returns the new state. */
export function restoreSavedTimes(state: State, base: string, files: readonly string[], times: Times): State {
  const next: State = new Map(
    [...state].filter(([key]) => lstatSync(join(base, key), { throwIfNoEntry: false })),
  );
  for (const file of files) {
    const key = toPosixRelative(base, file);
    const { size, mtimeMs } = lstatSync(file);
    const sha256 = hashFile(file);
    const old = state.get(key);
    if (old?.size === size && old.sha256 === sha256) times.set(file, old.mtime);
    next.set(key, { size, sha256, mtime: times.get(file) ?? mtimeMs });
  }
  return next;
}

/** Gives each folder the time of its newest file or, where it has no files, of its newest subfolder. */
export function addFolderTimes(tree: FolderTree, times: Times): number {
  const subfolders = tree.folders.map((folder) => addFolderTimes(folder, times));
  const candidates =
    tree.files.length > 0 ? tree.files.map((file) => times.get(file) ?? lstatSync(file).mtimeMs) : subfolders;
  if (candidates.length === 0) return lstatSync(tree.path).mtimeMs;
  const newest = candidates.reduce((a, b) => Math.max(a, b));
  times.set(tree.path, newest);
  return newest;
}
