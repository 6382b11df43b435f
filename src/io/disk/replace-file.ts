import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { getErrorCode } from '../../util/errors.js';
import { exists } from './paths.js';

export function sleepSync(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Writes a new file with the mode and, where that is allowed, the owner of the one that it will replace. */
export function writeLike(file: string, bytes: Buffer | string, like: Stats | undefined): void {
  const descriptor = openSync(file, 'wx', like ? 0o600 : 0o666);
  try {
    writeFileSync(descriptor, bytes);
    if (!like) return;
    try {
      if (like.uid !== process.geteuid?.() || like.gid !== process.getegid?.())
        fchownSync(descriptor, like.uid, like.gid);
    } catch {
      // Only root may give a file away. It then belongs to whoever commits, as after a checkout.
    }
    fchmodSync(descriptor, like.mode & 0o7777);
  } finally {
    closeSync(descriptor);
  }
}

export const RETRY_MS = 50;

/** A virus scanner, an indexer or a sync client can hold a file for a moment. Windows reports that in three ways. */
export function isBusy(error: unknown): boolean {
  const code = getErrorCode(error);
  return code === 'EBUSY' || (process.platform === 'win32' && (code === 'EPERM' || code === 'EACCES'));
}

export function retryIfBusy<T>(step: () => T, attempts = 10): T {
  try {
    return step();
  } catch (error) {
    if (attempts === 1 || !isBusy(error)) throw error;
    sleepSync(RETRY_MS);
    return retryIfBusy(step, attempts - 1);
  }
}

export function rename(from: string, to: string): void {
  retryIfBusy(() => renameSync(from, to));
}

export function unlink(file: string): void {
  retryIfBusy(() => unlinkSync(file));
}

/**
 * Replaces a file in one step, through a folder beside it. That folder ignores itself, so that git
 * cannot pick up what a crash leaves there.
 */
export function replaceFile(file: string, bytes: Buffer | string): void {
  const folder = join(dirname(file), '.frontdate-tmp');
  if (exists(folder)) rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  try {
    writeFileSync(join(folder, '.gitignore'), '*\n');
    const temporary = join(folder, `${basename(file).slice(0, 50)}.new`);
    writeLike(temporary, bytes, statSync(file, { throwIfNoEntry: false }));
    rename(temporary, file);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Leaves a file that holds the text already as it is, with its time. */
export function updateFile(file: string, text: string): void {
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) replaceFile(file, text);
}
