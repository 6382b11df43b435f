import { execGit, type GitContext, splitAtNul } from './run.js';

export type IndexFlag = 'skip-worktree' | 'assume-unchanged';

/** Returns the flags of those entries that have any, by path. Without `paths`, of the whole index. */
export function readIndexFlags(context: GitContext, paths: readonly string[] = []): Map<string, IndexFlag[]> {
  const flags = new Map<string, IndexFlag[]>();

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
