import { closeSync, existsSync, openSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { IndexEntry } from './files.js';
import { type IndexFlag, readIndexFlags } from './index-flags.js';
import type { Repository } from './repository.js';
import { createGitError, execGit, type GitContext, overrideConfig, spawnGit } from './run.js';

/** Keeps a command line within what Windows takes. */
const ENTRIES_PER_COMMAND = 25;

function writeRaw(repository: Repository, blobs: readonly Buffer[]): string[] {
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
  // The quickest compression is also git's own choice for a file that is added.
  const oids = execGit(overrideConfig(repository, 'pack.compression=1'), args, { input })
    .split('\n')
    .slice(0, -1);
  if (oids.length !== blobs.length) throw createGitError(repository, args, { exitCode: 0 });
  return oids;
}

export interface NewBlob {
  path: string;
  bytes: Buffer;
  /** The bytes are as a checkout has them, and go through the path's conversions. */
  filtered?: boolean | undefined;
}

/** Stores blobs, and returns their ids. Those without a filter share one git process. */
export function writeBlobs(repository: Repository, blobs: readonly NewBlob[]): string[] {
  const raw = writeRaw(
    repository,
    blobs.filter(({ filtered }) => !filtered).map(({ bytes }) => bytes),
  ).values();
  return blobs.map(({ path, bytes, filtered }) =>
    filtered
      ? execGit(repository, ['hash-object', '-w', '--stdin', `--path=${path}`], { input: bytes }).trim()
      : raw.next().value,
  ) as string[];
}

/** Under `git commit <path>` git commits from a temporary index, and keeps the real one in `index.lock`. */
function listIndexFiles({ indexFile }: Repository): string[] {
  const real = join(dirname(indexFile), 'index.lock');
  return /^next-index-\d+\.lock$/.test(basename(indexFile)) && existsSync(real)
    ? [real, indexFile]
    : [indexFile];
}

/** In a sparse index, `update-index` would put a file beside the entry that stands for its folder. */
function createIndexContext(repository: Repository, indexFile: string): GitContext {
  const env = { ...repository.env, GIT_INDEX_FILE: indexFile };
  return overrideConfig({ root: repository.root, env }, 'index.sparse=false');
}

/** Returns the lock file with which another git process holds the index, if one does. */
export function findIndexLock(repository: Repository): string | undefined {
  return listIndexFiles(repository)
    .map((file) => `${file}.lock`)
    .find((lock) => existsSync(lock));
}

/** Returns a text that changes whenever the index is written. */
export function readIndexState({ indexFile }: Repository): string {
  const stats = statSync(indexFile, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}

/** A new entry has no flags, so each that had some gets them back in the command that replaces it. */
function* buildFlaggedCommands(
  entries: readonly IndexEntry[],
  flags: Map<string, IndexFlag[]>,
): Generator<string[]> {
  for (let at = 0; at < entries.length; at += ENTRIES_PER_COMMAND) {
    const batch = entries.slice(at, at + ENTRIES_PER_COMMAND);
    const listFlagged = (flag: IndexFlag): string[] =>
      batch.filter(({ path }) => flags.get(path)?.includes(flag)).map(({ path }) => `./${path}`);
    yield [
      ...batch.flatMap(({ mode, oid, path }) => ['--cacheinfo', `${mode},${oid},${path}`]),
      ...['--skip-worktree', ...listFlagged('skip-worktree')],
      ...['--assume-unchanged', ...listFlagged('assume-unchanged')],
    ];
  }
}

/** Points index entries at new blobs. Returns false, with nothing changed, where the index is locked. */
export function updateIndex(
  repository: Repository,
  entries: readonly IndexEntry[],
  scratchFile: string,
): boolean {
  let changed = false;
  for (const file of entries.length > 0 ? listIndexFiles(repository) : []) {
    const context = createIndexContext(repository, file);
    const few = entries.length > ENTRIES_PER_COMMAND ? undefined : entries.map(({ path }) => path);
    const flags = readIndexFlags(context, few);
    const plain = entries.filter(({ path }) => !flags.has(path));
    const flagged = entries.filter(({ path }) => flags.has(path));
    // Through a pipe, a list that a crash cut short could end in half a path, and git would stage that.
    writeFileSync(scratchFile, plain.map(({ mode, oid, path }) => `${mode} ${oid}\t${path}\0`).join(''));
    for (const options of [['-z', '--index-info'], ...buildFlaggedCommands(flagged, flags)]) {
      const args = ['update-index', ...options];
      const stdin = openSync(scratchFile, 'r');
      try {
        const result = spawnGit(context, args, { stdin });
        const failure = result.exitCode === 0 ? undefined : createGitError(repository, args, result);
        if (!changed && failure?.message.includes(`${basename(file)}.lock`)) return false;
        if (failure) throw failure;
        changed = true;
      } finally {
        closeSync(stdin);
      }
    }
  }
  return true;
}

/**
 * Has git note the working copies' new times and sizes, without which `git diff-index` takes them for
 * changed. It stages nothing. Where the index is locked, the next `git status` does the same.
 */
export function refreshIndex(repository: Repository, paths: readonly string[]): void {
  if (paths.length === 0) return;
  const [real = ''] = listIndexFiles(repository);
  const everything = [
    'update-index',
    '-q',
    '--unmerged',
    '--ignore-missing',
    '--ignore-submodules',
    '--refresh',
  ];
  // Only `add --refresh` takes paths, which spares a large site a look at every file.
  const few = ['add', '--refresh', '--', ...paths.map((path) => `:(literal)${path}`)];
  const context = createIndexContext(repository, real);
  if (paths.length > ENTRIES_PER_COMMAND) spawnGit(context, everything);
  // For a few files, the threads with which git would look at them take longer than the look.
  else spawnGit(overrideConfig(context, 'core.preloadIndex=false'), few);
}
