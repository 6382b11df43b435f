// A vault sorts by its files' creation times, which a swap would reset. So a note is written in place,
// once its old text is safe in the git folder.

import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  ftruncateSync,
  readFileSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Notice } from '../../util/errors.js';
import { hasBytes, openWorkingCopy, readWorkingCopy } from './read-working-copy.js';
import { rename, unlink } from './replace-file.js';

export interface NoteWrite {
  path: string;
  from: Buffer;
  to: Buffer;
}

export function getBackupFile(gitDir: string): string {
  return join(gitDir, 'frontdate', 'note.json');
}

const OWNER_MAY_WRITE = 0o200;

/** A read-only note is dated as any other post is, and stays read-only. */
function openToWrite(root: string, path: string): number | undefined {
  const file = join(root, path);
  const mode = readWorkingCopy(root, path) && statSync(file).mode;
  if (mode === undefined || mode & OWNER_MAY_WRITE) return openWorkingCopy(root, path, 'r+');
  chmodSync(file, mode | OWNER_MAY_WRITE);
  try {
    return openWorkingCopy(root, path, 'r+');
  } finally {
    chmodSync(file, mode);
  }
}

/** Turns the text `from` into `to`. The end is cut off only if it is still the old text's, and not that of a save. */
function overwrite(descriptor: number, from: Buffer, to: Buffer): void {
  for (let at = 0; at < to.length; ) at += writeSync(descriptor, to, at, to.length - at, at);
  if (to.length < from.length && hasBytes(descriptor, Buffer.concat([to, from.subarray(to.length)])))
    ftruncateSync(descriptor, to.length);
  fsyncSync(descriptor);
}

/** Returns false if the note does not hold `to` afterwards, because an editor has saved it before or since. */
export function writeInPlace(
  root: string,
  backup: string,
  { path, from, to }: NoteWrite,
  scratch: string,
): boolean {
  const descriptor = openToWrite(root, path);
  if (descriptor === undefined) return true;
  try {
    const saved = { version: 1, path, from: from.toString('base64'), to: to.toString('base64') };
    writeFileSync(scratch, JSON.stringify(saved), { flush: true });
    rename(scratch, backup);
    try {
      if (hasBytes(descriptor, from)) overwrite(descriptor, from, to);
    } catch (error) {
      // Roll back. This needs no extra disk space.
      overwrite(descriptor, from, from);
      ftruncateSync(descriptor, from.length);
      unlink(backup);
      throw error;
    }
    unlink(backup);
  } finally {
    closeSync(descriptor);
  }
  // Read the note by its path, because an editor that saves by renaming leaves our open file behind.
  return readWorkingCopy(root, path)?.bytes.equals(to) ?? true;
}

/**
 * Returns whether each byte is the old text's, the new text's, or a zero that a power cut left. A note that is only
 * the start of either text does not count: the writer may have deleted its last lines since.
 */
function isHalfWritten(bytes: Buffer, { from, to }: NoteWrite): boolean {
  if (bytes.length === 0) return true;
  if (![from.length, to.length].includes(bytes.length)) return false;
  if ([from, to].some((text) => text.subarray(0, bytes.length).equals(bytes))) return false;
  return bytes.every((byte, at) => byte === to[at] || byte === from[at] || byte === 0);
}

function readBackup(backup: string): NoteWrite {
  const { path, from, to } = JSON.parse(readFileSync(backup, 'utf8'));
  return { path, from: Buffer.from(from, 'base64'), to: Buffer.from(to, 'base64') };
}

interface NoteRepair {
  repaired?: NoteWrite;
  notice?: Notice;
}

function repair(root: string, backup: string, listNewPaths: () => readonly string[]): NoteRepair {
  const write = readBackup(backup);
  const isRenamed = !existsSync(join(root, write.path));
  for (const path of isRenamed ? listNewPaths() : [write.path]) {
    const bytes = readWorkingCopy(root, path)?.bytes;
    if (bytes?.equals(write.from) || bytes?.equals(write.to)) return {};
    // Any new note may be empty.
    if (!bytes || !isHalfWritten(bytes, write) || (isRenamed && bytes.length === 0)) continue;
    const descriptor = openToWrite(root, path);
    if (descriptor === undefined) continue;
    overwrite(descriptor, bytes, write.to);
    closeSync(descriptor);
    return { repaired: { path, from: bytes, to: write.to } };
  }
  const copy = join(dirname(backup), `note-${Date.now()}.md`);
  writeFileSync(copy, write.from);
  const message = `a run was stopped while it wrote this note. If it looks wrong, its old text is in ${copy}`;
  return { notice: { file: write.path, message } };
}

/**
 * Finishes the note that a killed run was writing, also if it has been renamed since. If someone has changed the
 * note, it stays, and the notice says where its old text is.
 */
export function repairNote(root: string, backup: string, listNewPaths: () => readonly string[]): NoteRepair {
  if (!existsSync(backup)) return {};
  const result = repair(root, backup, listNewPaths);
  unlink(backup);
  return result;
}
