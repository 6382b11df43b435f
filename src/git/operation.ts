import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { changesSince, type FileChange } from './changes.js';
import type { Repository } from './repository.js';
import { askGit } from './run.js';

/** Subjects repeat, so this many commits are tried for a cherry-pick that git has not named. */
const MOST_NAMESAKES = 10;

/** The two commits whose difference a cherry-pick, a revert or a squash has applied. */
function rangesOf(repository: Repository): [from: string, to: string][] {
  const read = (name: string): string => {
    const file = join(repository.gitDir, name);
    return existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  };
  const [picked, reverted] = [read('CHERRY_PICK_HEAD'), read('REVERT_HEAD')];
  if (picked) return [[`${picked}^`, picked]];
  if (reverted) return [[reverted, `${reverted}^`]];
  const squashed = /^commit (\w+)$/m.exec(read('SQUASH_MSG'))?.[1];
  if (squashed) return [[askGit(repository, ['merge-base', 'HEAD', squashed]) ?? 'HEAD', squashed]];
  // `cherry-pick --no-commit` leaves only the commit's message behind.
  const [subject] = read('MERGE_MSG').split('\n', 1);
  if (!subject) return [];
  const search = [
    'rev-list',
    '--all',
    '--reflog',
    `--max-count=${MOST_NAMESAKES}`,
    '-F',
    `--grep=${subject}`,
  ];
  return (askGit(repository, search)?.match(/\w+/g) ?? []).map((id) => [`${id}^`, id]);
}

/** What the source of a cherry-pick, a revert or a squash that is being committed has itself changed. */
export function appliedChanges(repository: Repository): FileChange[] {
  const exists = (name: string): boolean =>
    askGit(repository, ['rev-parse', '--verify', '--quiet', name]) !== undefined;
  const emptyTree = (): string => askGit(repository, ['hash-object', '-t', 'tree', '--stdin']) ?? '';
  return rangesOf(repository).flatMap((range) => {
    // A first commit has no parent.
    const [from = '', to] = range.map((name) => (exists(name) ? name : emptyTree()));
    return changesSince(repository, from, to);
  });
}
