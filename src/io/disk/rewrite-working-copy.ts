import { close, closeSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Content } from '../../core/frontmatter/document.js';
import { FileUnavailable, getErrorCode, PostError } from '../../util/errors.js';
import {
  hasBytes,
  openWorkingCopy,
  readOpenFile,
  readWorkingCopy,
  type WorkingCopy,
} from './read-working-copy.js';
import { isBusy, RETRY_MS, replaceFile, sleepSync, writeLike } from './replace-file.js';
import { writeInPlace } from './write-in-place.js';

/** Makes a file's new bytes from its present ones. Undefined leaves it alone. */
export type Transform = (content: Content) => Buffer | undefined;

const ATTEMPTS = 20;

function explainWriteErrors<T>(write: () => T): T {
  try {
    return write();
  } catch (error) {
    if (!getErrorCode(error)) throw error;
    if (isBusy(error))
      throw new FileUnavailable('another program holds the file. The next run writes its date.', 1, {
        cause: error,
      });
    throw new PostError(
      `the file could not be written (${getErrorCode(error)}). Check free space and permissions, then run frontdate again.`,
      1,
      { cause: error },
    );
  }
}

/**
 * A change to a working copy, in two steps. `prepare` does what can fail for lack of space and touches
 * nothing; `finish` swaps the file in, and starts over if an editor has saved in the meantime.
 */
export class Rewrite {
  private readonly root: string;
  private readonly path: string;
  private readonly transform: Transform;
  private readonly getTempFile: () => string;
  private readonly backup: string | undefined;
  private prepared: { from: Buffer; to: Buffer; temporary: string } | undefined;

  /** With a file for a `backup`, the working copy is written in place. */
  constructor(root: string, path: string, transform: Transform, getTempFile: () => string, backup?: string) {
    this.backup = backup;
    this.root = root;
    this.path = path;
    this.transform = transform;
    this.getTempFile = getTempFile;
  }

  prepare(): void {
    const copy = readWorkingCopy(this.root, this.path);
    this.prepareContent(copy, copy && this.transform(copy));
  }

  finish(): void {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (explainWriteErrors(() => this.swap())) return;
    }
    throw new FileUnavailable(
      'another program keeps writing or holding the file. Run frontdate again when it has finished.',
    );
  }

  private prepareContent(copy: WorkingCopy | undefined, to: Buffer | undefined, from = copy?.bytes): void {
    this.prepared = undefined;
    if (!copy || !to || !from) return;
    const temporary = this.getTempFile();
    explainWriteErrors(() => writeLike(temporary, to, copy.stats));
    this.prepared = { from, to, temporary };
  }

  /** Returns false if the file has changed or is held, and the swap has to be tried again. */
  private swap(): boolean {
    if (!this.prepared) return true;
    const { from, to, temporary } = this.prepared;
    if (this.backup) {
      if (writeInPlace(this.root, this.backup, { path: this.path, from, to }, this.getTempFile()))
        return true;
      this.prepare();
      return false;
    }
    let descriptor = openWorkingCopy(this.root, this.path);
    if (descriptor === undefined) return true;
    try {
      if (!hasBytes(descriptor, from)) {
        const current = readOpenFile(descriptor);
        this.prepareContent(current, this.transform(current));
        return false;
      }
      if (process.platform === 'win32') {
        // Windows cannot replace a file that is open.
        closeSync(descriptor);
        descriptor = undefined;
      }
      if (!this.moveIntoPlace(temporary, to)) return false;
      // A save in the instant before the swap went to the old file, which is still open here.
      if (descriptor === undefined || hasBytes(descriptor, from)) return true;
      const late = readOpenFile(descriptor);
      if (late.bytes.length === 0 || late.truncated) return true;
      this.prepareContent(late, this.transform(late) ?? late.bytes, to);
      return false;
    } finally {
      // Closing a replaced file frees its blocks, which is slow and need not be waited for.
      if (descriptor !== undefined) close(descriptor, () => undefined);
    }
  }

  /** Returns false if the file is held. That may be an editor's save, so the file is looked at again before the next try. */
  private moveIntoPlace(temporary: string, bytes: Buffer): boolean {
    const file = join(this.root, this.path);
    try {
      renameSync(temporary, file);
    } catch (error) {
      if (isBusy(error)) {
        sleepSync(RETRY_MS);
        return false;
      }
      // A linked worktree may lie on another disk than its git folder.
      if (getErrorCode(error) !== 'EXDEV') throw error;
      replaceFile(file, bytes);
    }
    return true;
  }
}
