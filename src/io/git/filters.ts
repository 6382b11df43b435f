import type { Version } from './changes.js';
import { execGit, type GitContext, spawnGit, splitAtNul } from './run.js';
import { spawnGitAsync } from './run-async.js';

/** Returns those of the paths that have a clean/smudge filter. */
export function findFilteredPaths(context: GitContext, paths: Iterable<string>): Set<string> {
  const input = Array.from(paths, (path) => `${path}\0`).join('');
  const found = new Set<string>();
  const fields = input
    ? splitAtNul(execGit(context, ['check-attr', '-z', '--stdin', 'filter'], { input }))
    : [];
  for (let at = 0; at < fields.length; at += 3) {
    if (!/^(unspecified|unset|set)$/.test(fields[at + 2] ?? '')) found.add(fields[at] ?? '');
  }
  return found;
}

/**
 * Returns a blob as a checkout would write it. Returns undefined if the filter refuses it, as it may one from
 * before its time. This takes a process for each blob, because `--batch` announces the size before the filter.
 */
export function readFiltered(context: GitContext, { path, oid }: Version): Buffer | undefined {
  const { exitCode, stdout } = spawnGit(context, ['cat-file', '--filters', `--path=${path}`, oid]);
  return exitCode === 0 ? stdout : undefined;
}

/** Returns a staged file as a checkout would write it. Returns undefined if the index lacks it. */
export function readStaged(context: GitContext, path: string): Buffer | undefined {
  const { exitCode, stdout } = spawnGit(context, ['cat-file', '--filters', `:0:${path}`]);
  return exitCode === 0 ? stdout : undefined;
}

/** Without a driver in git's configuration, no attribute has any effect. */
export async function hasFilters(context: GitContext): Promise<boolean> {
  return (await spawnGitAsync(context, ['config', '--get-regexp', '^filter\\.'])).exitCode === 0;
}
