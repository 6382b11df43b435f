import { createHash } from 'node:crypto';
import { closeSync, existsSync, openSync, readFileSync, readSync } from 'node:fs';
import { decodeText } from '../../core/frontmatter/encoding.js';
import { isPlainObject } from '../../core/frontmatter/syntax.js';
import { updateFile } from '../../io/disk/replace-file.js';
import { FrontdateError } from '../../util/errors.js';

const VERSION = 1;

export interface SavedFile {
  size: number;
  sha256: string;
  /** Milliseconds since 1970. */
  mtime: number;
}

export type State = Map<string, SavedFile>;

function isSavedFile(value: unknown): value is SavedFile {
  return (
    isPlainObject(value) &&
    typeof value.size === 'number' &&
    typeof value.sha256 === 'string' &&
    typeof value.mtime === 'number'
  );
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Returns nothing if the file does not exist yet. Any other file is refused, so that it is never overwritten. */
export function readState(file: string): State {
  const text = existsSync(file) ? decodeText(readFileSync(file)) : '';
  if (text.trim() === '') return new Map();
  const state = parse(text);
  if (isPlainObject(state) && typeof state.version === 'number' && state.version > VERSION) {
    throw new FrontdateError(
      `${file} is in version ${state.version} of the state format, and this frontdate reads up to ${VERSION}. Upgrade frontdate.`,
    );
  }
  if (
    !isPlainObject(state) ||
    state.version !== VERSION ||
    !isPlainObject(state.files) ||
    !Object.values(state.files).every(isSavedFile)
  ) {
    throw new FrontdateError(
      `${file} is not a frontdate state file. Name another one, or remove it to start again.`,
    );
  }
  return new Map(Object.entries(state.files as Record<string, SavedFile>));
}

export function writeState(file: string, state: State): void {
  const files = Object.fromEntries([...state].sort(([a], [b]) => (a < b ? -1 : 1)));
  updateFile(file, `${JSON.stringify({ version: VERSION, files }, undefined, 2)}\n`);
}

let chunk: Buffer | undefined;

/** Reads in pieces, since a build's output may hold videos. */
export function hashFile(file: string): string {
  chunk ??= Buffer.allocUnsafe(2 ** 20);
  const hash = createHash('sha256');
  const descriptor = openSync(file, 'r');
  try {
    for (let count = readSync(descriptor, chunk); count > 0; count = readSync(descriptor, chunk))
      hash.update(chunk.subarray(0, count));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex');
}
