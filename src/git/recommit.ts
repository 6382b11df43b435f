// Makes a commit again with a few files changed, without the index, the working tree or any hook.

import { FrontdateError } from '../errors.js';
import type { Blobs } from './blobs.js';
import type { IndexEntry } from './files.js';
import type { Repository } from './repository.js';
import { git, records, withConfig } from './run.js';

/** A commit may be in any encoding. Read like this, each of its bytes is written back as it was. */
const BYTES = 'latin1';

export interface StoredCommit {
  id: string;
  parents: string[];
  /** These two have one character for each byte. */
  header: string;
  message: string;
}

export async function readCommit(blobs: Blobs, name: string): Promise<StoredCommit | undefined> {
  const found = await blobs.find(name);
  if (!found) return undefined;
  const text = found.bytes.toString(BYTES);
  const end = text.indexOf('\n\n');
  const header = text.slice(0, end);
  return {
    id: found.oid,
    parents: header.match(/(?<=^parent )\w+/gm) ?? [],
    header,
    message: text.slice(end + 2),
  };
}

export function fieldOf({ header }: StoredCommit, name: string): string | undefined {
  return header
    .split('\n')
    .find((line) => line.startsWith(`${name} `))
    ?.slice(name.length + 1);
}

/** Git would otherwise run the hooks that watch the index and the refs. */
export function withoutHooks(repository: Repository): Repository {
  return withConfig(repository, 'core.hooksPath=/dev/null');
}

/** The tree of a commit with these entries in it. `indexFile` is a file to work in. */
export function treeWith(
  repository: Repository,
  commit: StoredCommit,
  entries: readonly IndexEntry[],
  indexFile: string,
): string {
  const own = { ...repository, env: { ...repository.env, GIT_INDEX_FILE: indexFile } };
  const place = withConfig(withConfig(own, 'index.sparse=false'), 'core.splitIndex=false');
  const input = entries.map(({ mode, oid, path }) => `${mode} ${oid}\t${path}\0`).join('');
  git(place, ['read-tree', commit.id]);
  git(place, ['update-index', '-z', '--index-info'], { input });
  return git(place, ['write-tree', '--missing-ok']).trim();
}

function identityOf(commit: StoredCommit, role: 'author' | 'committer'): NodeJS.ProcessEnv {
  const line = Buffer.from(fieldOf(commit, role) ?? '', BYTES).toString();
  const [, name, email, date] = /^(.*) <(.*)> (.*)$/.exec(line) ?? [];
  const prefix = `GIT_${role.toUpperCase()}`;
  return { [`${prefix}_NAME`]: name, [`${prefix}_EMAIL`]: email, [`${prefix}_DATE`]: `@${date}` };
}

/** Stores a commit that differs from `commit` only in its tree and its message, and returns its id. */
export function commitLike(
  repository: Repository,
  commit: StoredCommit,
  tree: string,
  message: string,
): string {
  const env = { ...repository.env, ...identityOf(commit, 'author'), ...identityOf(commit, 'committer') };
  const place = withConfig(
    { ...repository, env },
    `i18n.commitEncoding=${fieldOf(commit, 'encoding') ?? 'UTF-8'}`,
  );
  const signing = /^gpgsig/m.test(commit.header) ? '--gpg-sign' : '--no-gpg-sign';
  const parents = commit.parents.flatMap((parent) => ['-p', parent]);
  const id = git(place, ['commit-tree', signing, ...parents, tree], {
    input: Buffer.from(message, BYTES),
  }).trim();
  const author = Buffer.from(`\nauthor ${fieldOf(commit, 'author')}\n`, BYTES).toString();
  const stored = git(repository, ['cat-file', 'commit', id]);
  if (!stored.includes(author) || author.includes('\uFFFD'))
    throw new FrontdateError("the author's name is not UTF-8, and would change.");
  return id;
}

/** The other branches and tags that stand at a commit. Replacing it would leave them behind. */
export function otherRefsAt(repository: Repository, id: string): string[] {
  const format = '--format=%(HEAD)%(refname:short)%00';
  const listed = git(repository, ['for-each-ref', format, `--points-at=${id}`]).replaceAll('\n', '');
  return records(listed).flatMap((line) => (line.startsWith('*') ? [] : line.trim()));
}

/** Moves HEAD in one step, and fails if it no longer stands at `from`. */
export function moveHead(repository: Repository, from: string, to: string, reason: string): void {
  git(repository, ['update-ref', '-m', `frontdate: ${reason}`, 'HEAD', to, from]);
}
