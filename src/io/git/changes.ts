import type { Repository } from './repository.js';
import { execGit, splitAtNul } from './run.js';

/** A file's bytes at a path. */
export interface Version {
  path: string;
  oid: string;
}

/** One entry of git's raw diff format. */
export interface FileChange extends Version {
  /** `000000` where the file is deleted. */
  mode: string;
  /** What it was made from: nothing for a new file, and up to one version for each parent of a merge. */
  sources: Version[];
}

/** Flags that make a diff the same whatever the user's git settings are. */
const RAW_DIFF: readonly string[] = [
  '--raw',
  '-z',
  '-M',
  '-l10000',
  '--no-abbrev',
  '--no-color',
  '--no-ext-diff',
];

export function isRegular(mode: string | undefined): boolean {
  return mode?.startsWith('100') ?? false;
}

export function isDeleted(change: FileChange): boolean {
  return change.mode === '000000';
}

/** Returns whether a file that was there before has other bytes or another name. */
export function isTouched(change: FileChange): boolean {
  const [source] = change.sources;
  return (
    isRegular(change.mode) &&
    source !== undefined &&
    (source.oid !== change.oid || source.path !== change.path)
  );
}

/** A symlink that becomes a file, or the reverse, is a new thing at an old path. */
function isSameKind(a: string | undefined, b: string): boolean {
  return b === '000000' || a?.slice(0, 3) === b.slice(0, 3);
}

/** Returns how many paths follow a raw entry such as `:100644 100644 id id R090`. */
export function countPaths(entry: string): number {
  if (entry[1] === ':') return entry.lastIndexOf(':') + 2;
  return 'RC'.includes(entry.charAt(entry.lastIndexOf(' ') + 1)) ? 2 : 1;
}

/** Reads a raw entry. That of a merge starts with one colon for each parent. */
export function parseChange(entry: string, paths: readonly string[]): FileChange {
  const parents = entry.lastIndexOf(':') + 1;
  const fields = entry.slice(parents).split(' ');
  const mode = fields[parents] ?? '';
  const sources: Version[] = [];
  for (let parent = 0; parent < parents; parent++) {
    if (isSameKind(fields[parent], mode))
      sources.push({ path: paths[parent] ?? '', oid: fields[parents + 1 + parent] ?? '' });
  }
  return { path: paths.at(-1) ?? '', oid: fields[2 * parents + 1] ?? '', mode, sources };
}

function parseChanges(output: string): FileChange[] {
  const fields = splitAtNul(output);
  const changes: FileChange[] = [];
  for (let at = 0; at < fields.length; ) {
    const entry = fields[at++]?.trimStart() ?? '';
    if (entry === '') continue;
    const paths = fields.slice(at, at + countPaths(entry));
    at += paths.length;
    if (!entry.endsWith(' U')) changes.push(parseChange(entry, paths));
  }
  return changes;
}

function readDiff(repository: Repository, args: readonly string[]): FileChange[] {
  return parseChanges(execGit(repository, ['diff', ...RAW_DIFF, '--ignore-submodules=all', ...args, '--']));
}

/** Flags that make a log list each commit's own changes, whatever the user's git settings are. */
export const RAW_LOG: readonly string[] = [
  ...RAW_DIFF,
  '--root',
  '--no-follow',
  '--no-show-signature',
  '-c',
  '--combined-all-paths',
];

/** Returns every change in the commits that `flags` and `revisions` name. A revision that is gone is skipped. */
export function readLoggedChanges(
  repository: Repository,
  flags: readonly string[],
  revisions: readonly string[],
): FileChange[] {
  const args = ['log', ...RAW_LOG, '--no-renames', '--format=', '--ignore-missing', ...flags, '--stdin'];
  return parseChanges(execGit(repository, args, { input: revisions.map((name) => `${name}\n`).join('') }));
}

/** Returns what the index changes against HEAD, or against `base`. A file marked with `git add -N` is not staged. */
export function readStagedChanges(repository: Repository, base?: string): FileChange[] {
  return readDiff(repository, ['--cached', '--ita-invisible-in-index', ...(base ? [base] : [])]);
}

export function readChangesSince(repository: Repository, base: string, tip = 'HEAD'): FileChange[] {
  return readDiff(repository, [base, tip]);
}

/** A file that differs from HEAD, staged or not, or is untracked. */
export interface UncommittedFile {
  path: string;
  /** Its version in HEAD. */
  committed: Version | undefined;
  unstaged: boolean;
}

export function readUncommittedFiles(repository: Repository): UncommittedFile[] {
  const args = [
    'status',
    '--porcelain=v2',
    '-z',
    '--find-renames',
    '--untracked-files=all',
    '--ignore-submodules=all',
  ];
  const lines = splitAtNul(execGit(repository, args));
  const files: UncommittedFile[] = [];
  for (let at = 0; at < lines.length; at++) {
    const fields = lines[at]?.split(' ') ?? [];
    const [kind = '', status = '', , headMode, , , headOid = ''] = fields;
    const start = { '?': 1, '1': 8, '2': 9, u: 10 }[kind];
    if (start === undefined) continue;
    const path = fields.slice(start).join(' ');
    const from = kind === '2' ? (lines[++at] ?? path) : path;
    const committed = /[12]/.test(kind) && isRegular(headMode) ? { path: from, oid: headOid } : undefined;
    files.push({ path, committed, unstaged: kind === '?' || (kind !== 'u' && status[1] !== '.') });
  }
  return files;
}
