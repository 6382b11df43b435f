import { closeSync, openSync, readSync } from 'node:fs';
import { type GitPlace, git, records } from './run.js';

export type Flag = 'skip-worktree' | 'assume-unchanged';

interface Entry {
  path: string;
  replaces?: string | undefined;
}

/** In every version of the index, the byte after an entry's id holds "assume unchanged" and "has more flags". */
const FLAG_BITS = 0b1100_0000;

/** The byte after each place where an id stands in a file. A small window keeps a large index out of memory. */
function bytesAfter(id: Buffer, file: string): number[] {
  const window = Buffer.allocUnsafe(2 ** 15);
  const found: number[] = [];
  const descriptor = openSync(file, 'r');
  try {
    for (let start = 0, length = window.length; length === window.length; start += length - id.length) {
      length = readSync(descriptor, window, 0, window.length, start);
      for (let at = window.indexOf(id); at >= 0 && at + id.length < length; at = window.indexOf(id, at + 1))
        found.push(window.readUInt8(at + id.length));
    }
    return found;
  } finally {
    closeSync(descriptor);
  }
}

/** Spares the usual commit, of one post, a git process. False in any doubt, as for an entry that a sparse index lacks. */
function plainlyUnflagged(indexFile: string, [only, second]: readonly Entry[]): boolean {
  if (!only?.replaces || second) return false;
  const [flags, twin] = bytesAfter(Buffer.from(only.replaces, 'hex'), indexFile);
  return flags !== undefined && twin === undefined && (flags & FLAG_BITS) === 0;
}

/** The flags of those entries that have any, by path. */
export function flagsOf(place: GitPlace, indexFile: string, entries: readonly Entry[]): Map<string, Flag[]> {
  const flags = new Map<string, Flag[]>();
  if (plainlyUnflagged(indexFile, entries)) return flags;
  for (const record of records(git(place, ['ls-files', '-z', '-v']))) {
    const tag = record.charAt(0);
    const own: Flag[] = [];
    if (tag.toUpperCase() === 'S') own.push('skip-worktree');
    if (tag !== tag.toUpperCase()) own.push('assume-unchanged');
    if (own.length > 0) flags.set(record.slice(2), own);
  }
  return flags;
}
