import { SECOND } from '../../core/dates/moment.js';
import { countPaths, type FileChange, parseChange, RAW_LOG } from './changes.js';
import { hasCommits } from './commit.js';
import { fetchBlobs, fetchTrees, isPartial, isTreeless } from './partial-clone.js';
import type { Repository } from './repository.js';
import { createGitError, queryGit } from './run.js';
import { streamGit } from './run-async.js';

export interface LoggedCommit {
  oid: string;
  parents: string[];
  /** The author date in git's raw form. */
  date: string;
  /** The committer date in milliseconds. */
  committed: number;
  author: string;
  message: string;
}

export interface LogListener {
  /** Returns whether to go on. */
  onCommit(commit: LoggedCommit): boolean;
  /** Belongs to the commit that came last. A merge lists the files that differ from all of its parents. */
  onChange(change: FileChange): void;
}

export interface LogQuery {
  /** Object ids or `HEAD`; `^id` leaves out what that commit holds. */
  revisions: readonly string[];
  /** File extensions to look at, which may hold wildcards. The default is every file. */
  extensions?: readonly string[] | undefined;
}

const HEADER_FIELDS = 4;

/** Hands on the complete records in a list of fields, and returns those that are left; undefined to stop. */
function consume(fields: string[], listener: LogListener): string[] | undefined {
  let at = 0;
  while (at < fields.length) {
    const field = fields[at] ?? '';
    const first = field[0] === '\n' ? field.slice(1) : field;
    const length = first === '' ? 1 : first[0] === ':' ? 1 + countPaths(first) : HEADER_FIELDS;
    if (at + length > fields.length) break;
    if (first[0] === ':') listener.onChange(parseChange(first, fields.slice(at + 1, at + length)));
    else if (first !== '') {
      const ids = first.trimEnd().split(' ');
      const commit: LoggedCommit = {
        committed: Number(ids[0]) * SECOND,
        oid: ids[1] ?? '',
        parents: ids.slice(2),
        date: fields[at + 1] ?? '',
        author: fields[at + 2] ?? '',
        message: fields[at + 3] ?? '',
      };
      if (!listener.onCommit(commit)) return undefined;
    }
    at += length;
  }
  return fields.slice(at);
}

function toPathspecs({ extensions = [] }: LogQuery): string[] {
  return extensions.map((extension) => `:(icase)*.${extension}`);
}

/**
 * In a partial clone, fetches what reading this log will need: every version of the files with the
 * given extensions or, among files of every kind, those that git compares to find moves.
 */
function prefetch(repository: Repository, query: LogQuery): void {
  if (isTreeless(repository)) fetchTrees(repository, query.revisions);
  const options = ['--raw', '--no-renames', '--no-abbrev', '--no-follow', '--root', '-m', '--format=%x01'];
  const log =
    queryGit(repository, ['log', ...options, ...query.revisions, '--', ...toPathspecs(query)]) ?? '';
  const wanted = log.split('\x01').flatMap((commit) => {
    // A submodule's mode is 160000, and its ids are not this repository's.
    const changes = [...commit.matchAll(/^:(?!16)\d+ (?!16)\d+ (\w+) (\w+) (\w)/gm)];
    const [added = [], deleted = []] = ['A', 'D'].map((kind) =>
      changes.filter((change) => change[3] === kind),
    );
    const compared = added.length > 0 && deleted.length > 0 ? [...added, ...deleted] : [];
    return (query.extensions ? changes : compared).flatMap((change) => change.slice(1, 3));
  });
  fetchBlobs(
    repository,
    wanted.filter((oid) => /[^0]/.test(oid)),
  );
}

export async function readLog(repository: Repository, query: LogQuery, listener: LogListener): Promise<void> {
  if (isPartial(repository)) prefetch(repository, query);
  const args = [
    'log',
    ...RAW_LOG,
    '--format=%ct %H %P%x00%ad%x00%an%x00%B',
    '--date=raw',
    '--encoding=UTF-8',
    // Lists the commits in between too. Having git rewrite parents instead would disguise some merges.
    '--sparse',
    ...query.revisions,
    '--',
    ...toPathspecs(query),
  ];
  let pending: string[] | undefined = [];
  let partial = '';
  const status = await streamGit(repository, args, (text) => {
    const fields = text.split('\0');
    fields[0] = partial + fields[0];
    partial = fields.pop() ?? '';
    pending &&= consume(pending.concat(fields), listener);
    return pending !== undefined;
  });
  if (!pending || (status.exitCode === 0 && pending.length === 0)) return;
  if (status.exitCode === 128 && !hasCommits(repository)) return;
  throw createGitError(repository, args, status);
}
