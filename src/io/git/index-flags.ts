import { existsSync, readFileSync } from 'node:fs';
import { execGit, type GitContext, splitAtNul } from './run.js';

export type IndexFlag = 'skip-worktree' | 'assume-unchanged';

const HEADERS: readonly string[] = ['DIRC\0\0\0\x02', 'DIRC\0\0\0\x03'];

/**
 * Whether the index file plainly shows that these entries have no flags. In its versions 2 and 3, such an entry
 * has its path after two bytes that hold only the path's length. This saves a commit one git process.
 */
function haveNoFlags(indexFile: string, paths: readonly string[]): boolean {
  const index = existsSync(indexFile) ? readFileSync(indexFile) : Buffer.alloc(0);
  return (
    HEADERS.includes(index.toString('latin1', 0, 8)) &&
    paths.every((path) => {
      const entry = Buffer.from(`\0\0${path}\0`);
      entry.writeUInt16BE(entry.length - 3);
      return entry[0] === 0 && index.includes(entry);
    })
  );
}

/** The flags of those entries that have any, by path. Without `paths`, of the whole index. */
export function readIndexFlags(context: GitContext, paths: readonly string[] = []): Map<string, IndexFlag[]> {
  const flags = new Map<string, IndexFlag[]>();
  if (paths.length > 0 && haveNoFlags(context.env.GIT_INDEX_FILE ?? '', paths)) return flags;
  const listed = execGit(context, [
    'ls-files',
    '-z',
    '-v',
    '--',
    ...paths.map((path) => `:(literal)${path}`),
  ]);
  for (const record of splitAtNul(listed)) {
    const tag = record.charAt(0);
    const own: IndexFlag[] = [];
    if (tag.toUpperCase() === 'S') own.push('skip-worktree');
    if (tag !== tag.toUpperCase()) own.push('assume-unchanged');
    if (own.length > 0) flags.set(record.slice(2), own);
  }
  return flags;
}
