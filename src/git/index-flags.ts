import { type GitPlace, git, records } from './run.js';

export type Flag = 'skip-worktree' | 'assume-unchanged';

/** The flags of those entries that have any, by path. Without `paths`, of the whole index. */
export function flagsOf(place: GitPlace, paths: readonly string[] = []): Map<string, Flag[]> {
  const flags = new Map<string, Flag[]>();
  const listed = git(place, ['ls-files', '-z', '-v', '--', ...paths.map((path) => `:(literal)${path}`)]);
  for (const record of records(listed)) {
    const tag = record.charAt(0);
    const own: Flag[] = [];
    if (tag.toUpperCase() === 'S') own.push('skip-worktree');
    if (tag !== tag.toUpperCase()) own.push('assume-unchanged');
    if (own.length > 0) flags.set(record.slice(2), own);
  }
  return flags;
}
