import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Repository } from './repository.js';
import { execGit, overrideConfig, queryGit, spawnGit } from './run.js';

// A partial clone fetches each object that it lacks when git first needs it, with a connection for each.

export function isPartial({ commonDir }: Repository): boolean {
  const packs = join(commonDir, 'objects', 'pack');
  return existsSync(packs) && readdirSync(packs).some((name) => name.endsWith('.promisor'));
}

/** Returns the value of a setting of the remotes, with the name of the first that has it. */
function findRemoteSetting(repository: Repository, key: string): { name: string; value: string } | undefined {
  const line = queryGit(repository, ['config', '--get-regexp', `^remote\\..*\\.${key}$`]) ?? '';
  const [, name, value = ''] = /^remote\.(.+)\.\w+ (.*)/.exec(line) ?? [];
  return name === undefined ? undefined : { name, value };
}

export function isTreeless(repository: Repository): boolean {
  return (
    isPartial(repository) && /\btree:/.test(findRemoteSetting(repository, 'partialclonefilter')?.value ?? '')
  );
}

/**
 * Fetches objects with the command that git uses for a single one. If that fails, git later tries each and says
 * why.
 */
function fetchObjects(repository: Repository, oids: readonly string[]): void {
  const remote = oids.length > 0 && findRemoteSetting(repository, 'promisor')?.name;
  if (!remote) return;
  const quiet = ['--no-tags', '--no-write-fetch-head', '--recurse-submodules=no', '--no-auto-gc'];
  spawnGit(
    overrideConfig(repository, 'fetch.negotiationAlgorithm=noop'),
    ['fetch', ...quiet, '--filter=blob:none', '--stdin', '--', remote],
    { input: `${oids.join('\n')}\n` },
  );
}

/** Fetches those of the blobs that the clone lacks, at once. */
export function fetchBlobs(repository: Repository, oids: Iterable<string>): void {
  const wanted = [...new Set(oids)];
  if (wanted.length === 0) return;
  const args = ['rev-list', '--objects', '--missing=allow-any', '--ignore-missing', '--stdin'];
  const present = new Set(execGit(repository, args, { input: `${wanted.join('\n')}\n` }).match(/^\w+/gm));
  fetchObjects(
    repository,
    wanted.filter((oid) => !present.has(oid)),
  );
}

/** Fetches the folder listings of all these commits, at once. */
export function fetchTrees(repository: Repository, revisions: readonly string[]): void {
  const args = ['rev-list', '--objects', '--missing=print', '--filter=blob:none', ...revisions, '--'];
  fetchObjects(repository, queryGit(repository, args)?.match(/(?<=^\?)\w+/gm) ?? []);
}
