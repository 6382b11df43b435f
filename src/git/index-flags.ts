import { readFileSync } from 'node:fs';
import { type GitPlace, git, records } from './run.js';

export type Flag = 'skip-worktree' | 'assume-unchanged';

interface Entry {
  path: string;
  replaces?: string | undefined;
}

/** In every version of the index, the byte after an entry's id holds "assume unchanged" and "has more flags". */
const FLAG_BITS = 0b1100_0000;

/** Spares the usual commit, of one post, a git process. False in any doubt, as for an entry that a sparse index lacks. */
function plainlyUnflagged(indexFile: string, [only, second]: readonly Entry[]): boolean {
  if (!only?.replaces || second) return false;
  const index = readFileSync(indexFile);
  const id = Buffer.from(only.replaces, 'hex');
  const at = index.indexOf(id);
  return at >= 0 && !index.includes(id, at + 1) && (index.readUInt8(at + id.length) & FLAG_BITS) === 0;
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
