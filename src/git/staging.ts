import { closeSync, existsSync, openSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { IndexEntry } from './files.js';
import type { Repository } from './repository.js';
import { git, gitFailure, tryGit } from './run.js';

/** Stores blobs as they are, without filters, through one git process. Returns their ids. */
export function writeBlobs(repository: Repository, blobs: readonly Buffer[]): string[] {
  const [only] = blobs;
  if (!only) return [];
  // fast-import takes many at once, but for a few it starts a second process.
  const [args, input] =
    blobs.length === 1
      ? [['hash-object', '-w', '--no-filters', '--stdin'], only]
      : [
          ['fast-import', '--quiet', '--depth=0'],
          Buffer.concat(
            blobs.flatMap((bytes) => [
              Buffer.from(`blob\nmark :1\ndata ${bytes.length}\n`),
              bytes,
              Buffer.from('\nget-mark :1\n'),
            ]),
          ),
        ];
  const oids = git(repository, args, { input }).split('\n').slice(0, -1);
  if (oids.length !== blobs.length) throw gitFailure(repository, args, { exitCode: 0 });
  return oids;
}

/** Under `git commit <path>` git commits from a temporary index, and keeps the real one in `index.lock`. */
function indexFiles({ indexFile }: Repository): string[] {
  const real = join(dirname(indexFile), 'index.lock');
  return /^next-index-\d+\.lock$/.test(basename(indexFile)) && existsSync(real)
    ? [real, indexFile]
    : [indexFile];
}

/** The lock file with which another git process holds the index, if one does. */
export function indexLock(repository: Repository): string | undefined {
  return indexFiles(repository)
    .map((file) => `${file}.lock`)
    .find((lock) => existsSync(lock));
}

/** Changes whenever the index is written. */
export function indexState({ indexFile }: Repository): string {
  const stats = statSync(indexFile, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

/** Points index entries at new blobs. Returns false, with nothing changed, where the index is locked. */
export function updateIndex(
  repository: Repository,
  entries: readonly IndexEntry[],
  scratchFile: string,
): boolean {
  if (entries.length === 0) return true;
  // Through a pipe, a list that a crash cut short could end in half a path, and git would stage that.
  writeFileSync(scratchFile, entries.map(({ mode, oid, path }) => `${mode} ${oid}\t${path}\0`).join(''));
  const args = ['update-index', '-z', '--index-info'];
  for (const [position, file] of indexFiles(repository).entries()) {
    const stdin = openSync(scratchFile, 'r');
    try {
      const result = tryGit({ ...repository, env: { ...repository.env, GIT_INDEX_FILE: file } }, args, {
        stdin,
      });
      if (result.exitCode === 0) continue;
      const failure = gitFailure(repository, args, result);
      if (position === 0 && failure.message.includes(`${basename(file)}.lock`)) return false;
      throw failure;
    } finally {
      closeSync(stdin);
    }
  }
  return true;
}
