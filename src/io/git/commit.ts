import { type Moment, SECOND, toLocalMoment } from '../../core/dates/moment.js';
import { parseOffset } from '../../core/dates/zones.js';
import { FrontdateError } from '../../util/errors.js';
import { type Repository, readShallowCommits } from './repository.js';
import { execGit, queryGit } from './run.js';
import { spawnGitAsync } from './run-async.js';

/** Reads git's own form of a date: `1707649200 +0100`. */
export function parseRawDate(text: string): Moment {
  const [seconds, offset = ''] = text.split(' ');
  return { ms: Number(seconds) * SECOND, offset: parseOffset(offset) };
}

/** Returns the author date of the commit that is being made; outside a hook, now. */
export function readCommitTime(repository: Repository): Moment {
  const given = repository.env.GIT_AUTHOR_DATE;
  if (!given) return toLocalMoment(Math.floor(Date.now() / SECOND) * SECOND);
  if (/^@\d+ [+-]\d{4}$/.test(given)) return parseRawDate(given.slice(1));
  const iso = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:\d\d)$/.exec(given);
  if (iso && Date.parse(given) > 0) return { ms: Date.parse(given), offset: parseOffset(iso[1] ?? '') };
  // Set by hand, it may be in any of the other forms that git reads.
  const env = { ...repository.env, GIT_AUTHOR_NAME: 'frontdate', GIT_AUTHOR_EMAIL: 'frontdate' };
  const ident = queryGit({ ...repository, env }, ['var', 'GIT_AUTHOR_IDENT']);
  if (!ident)
    throw new FrontdateError(
      `GIT_AUTHOR_DATE is "${given}", which git does not read as a date. Correct or unset it.`,
    );
  return parseRawDate(ident.slice(ident.lastIndexOf('> ') + 2));
}

export function hasCommits(repository: Repository): boolean {
  return queryGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD']) !== undefined;
}

/** Returns the id of the empty tree, with which a first commit is compared. */
export function readEmptyTreeId(repository: Repository): string {
  return execGit(repository, ['hash-object', '-t', 'tree', '--stdin']).trim();
}

export const UNSHALLOW_ADVICE =
  'Run `git fetch --unshallow`, or set `fetch-depth: 0` in the checkout step (`GIT_DEPTH: 0` on GitLab).';

function findShallowHint(repository: Repository): string | undefined {
  return readShallowCommits(repository).size > 0 ? `This clone is shallow. ${UNSHALLOW_ADVICE}` : undefined;
}

/**
 * Returns the id behind what was typed after `flag`. Only the id goes on to git, so it is never taken for an
 * option.
 */
export function resolveCommit(repository: Repository, ref: string, flag: string): string {
  if (!/^[^-^:\s][^:\s]*$/.test(ref) || ref.includes('..')) {
    throw new FrontdateError(`${flag} takes one branch, tag or commit, not "${ref}".`);
  }
  const commit = queryGit(repository, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
  if (commit) return commit;
  throw new FrontdateError(
    `${flag}: this clone has no commit "${ref}". ${findShallowHint(repository) ?? 'Check the name, or fetch the branch.'}`,
  );
}

/** Returns the merge base of `ref` and `tip`. `flag` names the option in an error. */
export function findMergeBase(repository: Repository, ref: string, flag = '--since', tip = 'HEAD'): string {
  const base = queryGit(repository, ['merge-base', resolveCommit(repository, ref, flag), tip]);
  if (base) return base;
  throw new FrontdateError(
    `${flag}: "${ref}" and ${tip} have no commit in common. ${findShallowHint(repository) ?? 'Name the branch that this one started from.'}`,
  );
}

/** Returns the ids of the commits that `tip` has and `base` has not. */
export function listCommitsSince(repository: Repository, base: string, tip = 'HEAD'): Set<string> {
  return new Set(execGit(repository, ['rev-list', tip, `^${base}`, '--']).match(/\w+/g));
}

/** Returns the ids of HEAD's commits that were written or committed at this time or later. */
export async function listCommitsAfterTime(repository: Repository, ms: number): Promise<string[]> {
  const { stdout } = await spawnGitAsync(repository, ['rev-list', '--format=%at %ct', 'HEAD', '--']);
  const commits = [...stdout.toString().matchAll(/^commit (\w+)\n(\d+) (\d+)/gm)];
  return commits
    .filter(([, , written, committed]) => Math.max(Number(written), Number(committed)) * SECOND >= ms)
    .map(([, id = '']) => id);
}

/** Returns the committer date. For a merge, a squash and a rebase alike, that is when the commit landed. */
export function readCommitterTime(repository: Repository, commit: string): Moment {
  const header = execGit(repository, ['cat-file', 'commit', commit]);
  return parseRawDate(/^committer .*> (\d+ \S+)$/m.exec(header)?.[1] ?? '');
}
