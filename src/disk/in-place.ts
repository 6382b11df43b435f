// A vault sorts by its files' creation times, which a swap would reset. So a note is written in place,
// once its old text is safe in the git folder.

import {
  closeSync,
  existsSync,
  fsyncSync,
  ftruncateSync,
  readFileSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Notice } from '../errors.js';
import { holds, openWorkingCopy, readWorkingCopy } from './read.js';
import { rename, unlink } from './replace.js';

export interface NoteWrite {
  path: string;
  from: Buffer;
  to: Buffer;
}

export function backupFile(gitDir: string): string {
  return join(gitDir, 'frontdate', 'note.json');
}

function overwrite(descriptor: number, bytes: Buffer): void {
  for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, at);
  ftruncateSync(descriptor, bytes.length);
  fsyncSync(descriptor);
}

/** Returns false, with nothing written, where the note no longer holds `from`. */
export function writeInPlace(
  root: string,
  backup: string,
  { path, from, to }: NoteWrite,
  scratch: string,
): boolean {
  const descriptor = openWorkingCopy(root, path, 'r+');
  if (descriptor === undefined) return true;
  try {
    const saved = { version: 1, path, from: from.toString('base64'), to: to.toString('base64') };
    writeFileSync(scratch, JSON.stringify(saved), { flush: true });
    rename(scratch, backup);
    const isUnchanged = holds(descriptor, from);
    try {
      if (isUnchanged) overwrite(descriptor, to);
    } catch (error) {
      // The old text needs no more room than it had.
      overwrite(descriptor, from);
      unlink(backup);
      throw error;
    }
    unlink(backup);
    return isUnchanged;
  } finally {
    closeSync(descriptor);
  }
}

/** Whether each byte is the old text's, the new text's, or a zero that a power cut left. */
function isHalfWritten(bytes: Buffer, { from, to }: NoteWrite): boolean {
  const isLongEnough = bytes.length === 0 || bytes.length >= Math.min(from.length, to.length);
  return isLongEnough && bytes.every((byte, at) => byte === to[at] || byte === from[at] || byte === 0);
}

/**
 * Finishes the note that a killed run was writing, and returns what was mended. Where someone has
 * changed the note since, it stays, and the notice says where its old text is.
 */
export function mendNote(root: string, backup: string): { mended?: NoteWrite; notice?: Notice } {
  if (!existsSync(backup)) return {};
  const saved = JSON.parse(readFileSync(backup, 'utf8'));
  const write: NoteWrite = {
    path: saved.path,
    from: Buffer.from(saved.from, 'base64'),
    to: Buffer.from(saved.to, 'base64'),
  };
  const bytes = readWorkingCopy(root, write.path)?.bytes;
  let result: ReturnType<typeof mendNote> = {};
  if (bytes && !bytes.equals(write.from) && !bytes.equals(write.to)) {
    const descriptor = isHalfWritten(bytes, write) ? openWorkingCopy(root, write.path, 'r+') : undefined;
    if (descriptor === undefined) {
      const copy = join(dirname(backup), `note-${Date.now()}.md`);
      writeFileSync(copy, write.from);
      result = {
        notice: {
          file: write.path,
          message: `a run was stopped while it wrote this note. If it looks wrong, its old text is in ${copy}`,
        },
      };
    } else {
      overwrite(descriptor, write.to);
      closeSync(descriptor);
      result = { mended: { ...write, from: bytes } };
    }
  }
  unlink(backup);
  return result;
}
