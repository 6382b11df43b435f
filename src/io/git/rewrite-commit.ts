// Makes a commit again with a few files changed, without the index, the working tree or any hook.

import { FrontdateError } from '../../util/errors.js';
import type { BlobReader } from './blob-reader.js';
import type { IndexEntry } from './files.js';
import type { Repository } from './repository.js';
import { execGit, overrideConfig, queryGit, spawnGit, splitAtNul } from './run.js';

/** A commit and its message may be in any encoding. Read like this, each byte is written back as it was. */
export const COMMIT_ENCODING = 'latin1';

export interface StoredCommit {
  id: string;
  parents: string[];
  /** These two have one character for each byte. */
  header: string;
  message: string;
}

export async function readCommit(blobs: BlobReader, name: string): Promise<StoredCommit | undefined> {
  const found = await blobs.find(name);
  if (!found) return undefined;
  const text = found.bytes.toString(COMMIT_ENCODING);
  const end = text.indexOf('\n\n');
  const header = text.slice(0, end);
  return {
    id: found.oid,
    parents: header.match(/(?<=^parent )\w+/gm) ?? [],
    header,
    message: text.slice(end + 2),
  };
}

export function getHeaderField({ header }: StoredCommit, name: string): string | undefined {
  return header
    .split('\n')
    .find((line) => line.startsWith(`${name} `))
    ?.slice(name.length + 1);
}

/** Git would otherwise run the hooks that watch the index and the refs. */
export function disableHooks(repository: Repository): Repository {
  return overrideConfig(repository, 'core.hooksPath=/dev/null');
}

/** Returns the tree of a commit with these entries in it. `indexFile` is a file to work in. */
export function writeTree(
  repository: Repository,
  commit: StoredCommit,
  entries: readonly IndexEntry[],
  indexFile: string,
): string {
  const own = { ...repository, env: { ...repository.env, GIT_INDEX_FILE: indexFile } };
  const context = overrideConfig(overrideConfig(own, 'index.sparse=false'), 'core.splitIndex=false');
  const input = entries.map(({ mode, oid, path }) => `${mode} ${oid}\t${path}\0`).join('');
  execGit(context, ['read-tree', commit.id]);
  execGit(context, ['update-index', '-z', '--index-info'], { input });
  return execGit(context, ['write-tree', '--missing-ok']).trim();
}

function getIdentityEnv(commit: StoredCommit, role: 'author' | 'committer'): NodeJS.ProcessEnv {
  const line = Buffer.from(getHeaderField(commit, role) ?? '', COMMIT_ENCODING).toString();
  const [, name, email, date] = /^(.*) <(.*)> (.*)$/.exec(line) ?? [];
  const prefix = `GIT_${role.toUpperCase()}`;
  return { [`${prefix}_NAME`]: name, [`${prefix}_EMAIL`]: email, [`${prefix}_DATE`]: `@${date}` };
}

/** The fields that `git commit-tree` can write. */
const USUAL_FIELD = /^(tree|parent|author|committer|encoding|gpgsig\S*|) /;

/** Returns the id of the key that signed a commit, or `''` where git cannot tell. */
function readSigningKey(repository: Repository, id: string): string {
  // Without this file, git does not look at an SSH signature.
  const context = overrideConfig(repository, 'gpg.ssh.allowedSignersFile=/dev/null');
  return queryGit(context, ['log', '-1', '--no-show-signature', '--format=%GK', id, '--']) ?? '';
}

function signAgain(repository: Repository, commit: StoredCommit, tree: string, message: string): string {
  if (!commit.header.split('\n').every((line) => USUAL_FIELD.test(line)))
    throw new FrontdateError('git cannot sign it again with its extra headers.');
  const env = {
    ...repository.env,
    ...getIdentityEnv(commit, 'author'),
    ...getIdentityEnv(commit, 'committer'),
  };
  const context = overrideConfig(
    { ...repository, env },
    `i18n.commitEncoding=${getHeaderField(commit, 'encoding') ?? 'UTF-8'}`,
  );
  const parents = commit.parents.flatMap((parent) => ['-p', parent]);
  const id = execGit(context, ['commit-tree', '--gpg-sign', ...parents, tree], {
    input: Buffer.from(message, COMMIT_ENCODING),
  }).trim();
  const author = Buffer.from(`\nauthor ${getHeaderField(commit, 'author')}\n`, COMMIT_ENCODING).toString();
  if (!execGit(repository, ['cat-file', 'commit', id]).includes(author) || author.includes('\uFFFD'))
    throw new FrontdateError("the author's name is not UTF-8, and would change.");
  const [first, second] = [commit.id, id].map((each) => readSigningKey(repository, each));
  if (first && second && first !== second)
    throw new FrontdateError('it was signed with another key than user.signingKey.');
  return id;
}

/** Stores a commit that differs from `commit` only in its tree and its message, and returns its id. */
export function writeCommitCopy(
  repository: Repository,
  commit: StoredCommit,
  tree: string,
  message: string,
): string {
  if (/^gpgsig/m.test(commit.header)) return signAgain(repository, commit, tree, message);
  const input = Buffer.from(
    `${commit.header.replace(/^tree \w+/, `tree ${tree}`)}\n\n${message}`,
    COMMIT_ENCODING,
  );
  return execGit(repository, ['hash-object', '-t', 'commit', '-w', '--stdin'], { input }).trim();
}

/** Copies the notes that `notes.rewriteRef` names, as an amend does. */
export function copyNotes(repository: Repository, sources: readonly string[], id: string): void {
  spawnGit(repository, ['notes', 'copy', '--for-rewrite=amend'], {
    input: sources.map((source) => `${source} ${id}\n`).join(''),
  });
}

/** Returns the other branches and tags that stand at a commit. Replacing it would leave them behind. */
export function listOtherRefs(repository: Repository, id: string): string[] {
  const format = '--format=%(HEAD)%(refname:short)%00';
  const listed = execGit(repository, ['for-each-ref', format, `--points-at=${id}`]).replaceAll('\n', '');
  return splitAtNul(listed).flatMap((line) => (line.startsWith('*') ? [] : line.trim()));
}

/** Moves HEAD in one step, and fails if it no longer stands at `from`. */
export function moveHead(repository: Repository, from: string, to: string, reason: string): void {
  execGit(repository, ['update-ref', '-m', `frontdate: ${reason}`, 'HEAD', to, from]);
}
