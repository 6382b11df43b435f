import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SECOND } from '../../core/dates/moment.js';
import { FrontdateError, getErrorCode } from '../../util/errors.js';
import { retryIfBusy, sleepSync, unlink } from './replace-file.js';

// The lock and the atomic writes are our own. The libraries that were tried for them broke released behaviour.
const LOCK_TIMEOUT: number = 60 * SECOND;

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container a killed process may never be reaped, and then still answers.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (error) {
    return getErrorCode(error) === 'EPERM';
  }
}

function isAbandoned(lock: string): boolean {
  try {
    const age = Date.now() - statSync(lock).mtimeMs;
    const pid = Number(readFileSync(lock, 'latin1'));
    // An empty lock is one that its owner is just writing, or died writing.
    if (!(pid > 0)) return age > SECOND;
    return age > 10 * LOCK_TIMEOUT || pid === process.pid || !isRunning(pid);
  } catch {
    return false;
  }
}

function acquire(lock: string): void {
  const deadline = Date.now() + LOCK_TIMEOUT;
  while (Date.now() < deadline) {
    try {
      retryIfBusy(() => writeFileSync(lock, String(process.pid), { flag: 'wx' }));
      return;
    } catch (error) {
      if (getErrorCode(error) !== 'EEXIST') throw error;
    }
    if (isAbandoned(lock)) retryIfBusy(() => rmSync(lock, { force: true }));
    else sleepSync(20);
  }
  throw new FrontdateError(`Another frontdate is still writing. If none is running, remove ${lock}.`);
}

/**
 * Lets one frontdate at a time write in a repository. `write` is synchronous, and gets names for
 * temporary files. Those lie in the git folder, where they can never be committed.
 */
export function withLock<T>(gitDir: string, write: (getTempFile: () => string) => T): T {
  const folder = join(gitDir, 'frontdate');
  const lock = join(folder, 'lock');
  const removeTempFiles = (): void => {
    for (const name of readdirSync(folder)) {
      if (name.endsWith('.tmp')) unlink(join(folder, name));
    }
  };
  mkdirSync(folder, { recursive: true });
  acquire(lock);
  let count = 0;
  try {
    removeTempFiles();
    return write(() => join(folder, `${count++}.tmp`));
  } finally {
    removeTempFiles();
    unlink(lock);
  }
}
