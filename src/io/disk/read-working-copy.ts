import { closeSync, fstatSync, lstatSync, openSync, readSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Moment, SECOND, toLocalMoment } from '../../core/dates/moment.js';
import type { Content } from '../../core/frontmatter/document.js';
import { MAX_POST_BYTES, SNIFF_BYTES } from '../../core/frontmatter/limits.js';
import { getOrCompute } from '../../util/cache.js';
import { FileUnavailable, getErrorCode } from '../../util/errors.js';
import { findPathBelow, resolveRealPath } from './paths.js';
import { retryIfBusy } from './replace-file.js';

export interface WorkingCopy extends Content {
  stats: Stats;
}

export function readOpenFile(descriptor: number): WorkingCopy {
  const stats = fstatSync(descriptor);
  const truncated = stats.size > MAX_POST_BYTES;
  const bytes = Buffer.allocUnsafe(truncated ? SNIFF_BYTES : stats.size);
  let length = 0;
  for (let count = -1; count !== 0 && length < bytes.length; length += count) {
    count = readSync(descriptor, bytes, length, bytes.length - length, length);
  }
  return { bytes: bytes.subarray(0, length), truncated, stats };
}

let window: Buffer | undefined;

/** Returns whether an open file holds exactly these bytes. One buffer serves every call. */
export function hasBytes(descriptor: number, bytes: Buffer): boolean {
  window ??= Buffer.allocUnsafe(SNIFF_BYTES);
  for (let at = 0; ; ) {
    const count = readSync(descriptor, window, 0, window.length, at);
    if (count === 0) return at === bytes.length;
    if (at + count > bytes.length || window.compare(bytes, at, at + count, 0, count) !== 0) return false;
    at += count;
  }
}

const checked = new Map<string, boolean>();

/** Returns whether no link leads a folder out of `root`. Its posts come in a row, so the answer holds until the next pause. */
function liesBelow(root: string, folder: string): boolean {
  if (checked.size === 0) setImmediate(() => checked.clear());
  return getOrCompute(checked, `${root}\0${folder}`, () => {
    const real = resolveRealPath(folder);
    return real === folder || findPathBelow(root, real) !== undefined;
  });
}

/** Opens a regular file. Returns undefined if it is missing, is a symlink, or lies behind one that leads out of `root`. */
export function openWorkingCopy(root: string, path: string, flags = 'r'): number | undefined {
  const file = join(root, path);
  try {
    if (!lstatSync(file).isFile()) return undefined;
    return liesBelow(root, dirname(file)) ? retryIfBusy(() => openSync(file, flags)) : undefined;
  } catch (error) {
    if (getErrorCode(error) === 'ENOENT' || getErrorCode(error) === 'ENOTDIR') return undefined;
    throw new FileUnavailable(
      `the file cannot be ${flags === 'r' ? 'read' : 'written'} (${getErrorCode(error)}). Check its permissions.`,
      1,
      { cause: error },
    );
  }
}

export function readWorkingCopy(root: string, path: string): WorkingCopy | undefined {
  const descriptor = openWorkingCopy(root, path);
  if (descriptor === undefined) return undefined;
  try {
    return readOpenFile(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Some systems give 1970 or 1980 for a time that they do not know. */
const EARLIEST_FILE_TIME = Date.UTC(1995, 0);

/** Returns the older of a file's creation and modification times. */
export function readFileTime(root: string, path: string): Moment | undefined {
  const { birthtimeMs = 0, mtimeMs = 0 } = lstatSync(join(root, path), { throwIfNoEntry: false }) ?? {};
  const known = [birthtimeMs, mtimeMs].filter((ms) => ms >= EARLIEST_FILE_TIME);
  return known.length > 0 ? toLocalMoment(Math.floor(Math.min(...known) / SECOND) * SECOND) : undefined;
}
