import { localMoment, type Moment, parseOffset, SECOND } from '../dates/moment.js';
import { FrontdateError } from '../errors.js';
import type { Blobs } from './blobs.js';
import { cutOffCommits, type Repository } from './repository.js';
import { askGit, git } from './run.js';

/** Reads git's own form of a date: `1707649200 +0100`. */
export function parseRawDate(text: string): Moment {
  const [seconds, offset = ''] = text.split(' ');
  return { ms: Number(seconds) * SECOND, offset: parseOffset(offset) };
}

/** The author date of the commit that is being made; outside a hook, now. */
export function commitTime(repository: Repository): Moment {
  const given = repository.env.GIT_AUTHOR_DATE;
  if (!given) return localMoment(Math.floor(Date.now() / SECOND) * SECOND);
  if (/^@\d+ [+-]\d{4}$/.test(given)) return parseRawDate(given.slice(1));
  const iso = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:\d\d)$/.exec(given);
  if (iso && Date.parse(given) > 0) return { ms: Date.parse(given), offset: parseOffset(iso[1] ?? '') };
  // Set by hand, it may be in any of the other forms that git reads.
  const env = { ...repository.env, GIT_AUTHOR_NAME: 'frontdate', GIT_AUTHOR_EMAIL: 'frontdate' };
  const ident = askGit({ ...repository, env }, ['var', 'GIT_AUTHOR_IDENT']);
  if (!ident)
    throw new FrontdateError(
      `GIT_AUTHOR_DATE is "${given}", which git does not read as a date. Correct or unset it.`,
    );
  return parseRawDate(ident.slice(ident.lastIndexOf('> ') + 2));
}

/**
 * Under `git commit --amend`, what the new commit will follow. Git does not tell a hook of an amend;
 * it shows in an author date that is HEAD's and is not now.
 */
export async function amendedBase(
  repository: Repository,
  blobs: Blobs,
  time: Moment,
): Promise<string | undefined> {
  if (Math.abs(Date.now() - time.ms) < 2 * SECOND) return undefined;
  const [header = ''] = (await blobs.find('HEAD'))?.bytes.toString('latin1').split('\n\n', 1) ?? [];
  const [parent, second] = header.match(/(?<=^parent )\w+/gm) ?? [];
  if (Number(/^author .*> (\d+) /m.exec(header)?.[1]) * SECOND !== time.ms || second) return undefined;
  if (!parent) return git(repository, ['hash-object', '-t', 'tree', '--stdin']).trim();
  // A shallow clone may lack it.
  return (await blobs.find(parent)) && parent;
}

export function hasCommits(repository: Repository): boolean {
  return askGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD']) !== undefined;
}

export const DEEPEN =
  'Run `git fetch --unshallow`, or set `fetch-depth: 0` in the checkout step (`GIT_DEPTH: 0` on GitLab).';

/** Where HEAD and a ref part. The ref is resolved first, so that it never reaches git as an option. */
export function mergeBase(repository: Repository, ref: string, flag = '--since'): string {
  if (!/^[^-^:\s][^:\s]*$/.test(ref) || ref.includes('..')) {
    throw new FrontdateError(`${flag} takes one branch, tag or commit, not "${ref}".`);
  }
  const hint = cutOffCommits(repository).size > 0 ? `This clone is shallow. ${DEEPEN}` : undefined;
  const commit = askGit(repository, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`]);
  if (!commit)
    throw new FrontdateError(
      `${flag}: this clone has no commit "${ref}". ${hint ?? 'Check the name, or fetch the branch.'}`,
    );
  const base = askGit(repository, ['merge-base', commit, 'HEAD']);
  if (!base)
    throw new FrontdateError(
      `${flag}: "${ref}" and HEAD have no commit in common. ${hint ?? 'Name the branch that this one started from.'}`,
    );
  return base;
}

/** The ids of the commits that HEAD has and `base` has not. */
export function commitsSince(repository: Repository, base: string): Set<string> {
  return new Set(git(repository, ['rev-list', 'HEAD', `^${base}`, '--']).match(/\w+/g));
}

/** When HEAD was committed, which for a merge, a squash and a rebase alike is when it landed. */
export function committerTime(repository: Repository): Moment {
  const header = git(repository, ['cat-file', 'commit', 'HEAD']);
  return parseRawDate(/^committer .*> (\d+ \S+)$/m.exec(header)?.[1] ?? '');
}
