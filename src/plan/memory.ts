import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from '../disk/lock.js';
import { rename } from '../disk/replace.js';
import { codeOf } from '../errors.js';
import { isData } from '../frontmatter/syntax.js';
import type { Repository } from '../git/repository.js';
import { ROLES } from '../rules/keys.js';
import type { Stamp } from '../rules/stamp.js';

/** In each worktree's own git folder. The message hook reads its `stamped`. */
export const MEMORY_FILE = 'frontdate-stamps.json';

const VERSION = 1;
/** Every commit reads the file, so the oldest posts are forgotten beyond this many bytes. */
const LARGEST: number = 2 ** 18;

/** What frontdate has written to one post since its last commit. */
export interface Remembered {
  path: string;
  /** The id of the committed version that it was written against; `''` for a new post. */
  base: string;
  stamps: Stamp[];
  /** A modified date from backfill. It is never taken back, but nobody typed it, so it dates no later edit. */
  backfilled?: string;
}

function isStamp(value: unknown): value is Stamp {
  if (!isData(value) || !ROLES.some((role) => role === value.role)) return false;
  const { key, text, was, is } = value;
  return (
    typeof key === 'string' &&
    typeof text === 'string' &&
    typeof was === 'string' &&
    typeof is === 'string' &&
    text !== '' &&
    is.includes(text)
  );
}

function isRemembered(value: unknown): value is Remembered {
  return (
    isData(value) &&
    typeof value.path === 'string' &&
    typeof value.base === 'string' &&
    Array.isArray(value.stamps) &&
    value.stamps.every(isStamp)
  );
}

function readText({ gitDir }: Repository): string {
  const file = join(gitDir, MEMORY_FILE);
  try {
    return statSync(file).size > 2 * LARGEST ? '' : readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function parse(text: string): Map<string, Remembered> {
  try {
    const { version, posts } = JSON.parse(text);
    return new Map(
      version === VERSION ? posts.filter(isRemembered).map((post: Remembered) => [post.path, post]) : [],
    );
  } catch {
    return new Map();
  }
}

/** By path. Empty where the file is missing, damaged or of another version: a stamp is then kept, as a typed date is. */
export function readMemory(repository: Repository): Map<string, Remembered> {
  return parse(readText(repository));
}

function textAfter(
  old: string,
  changes: ReadonlyMap<string, Remembered | undefined>,
  stamped: boolean,
): string {
  const posts = [...[...parse(old).values()].filter(({ path }) => !changes.has(path)), ...changes.values()];
  const lines: string[] = [];
  let size = 0;
  for (const line of posts.flatMap((post) => (post ? JSON.stringify(post) : [])).reverse()) {
    size += Buffer.byteLength(line) + 2;
    if (size <= LARGEST) lines.push(line);
  }
  return `{"version":${VERSION},"stamped":${stamped},"posts":[\n${lines.reverse().join(',\n')}\n]}\n`;
}

/** Sets or forgets posts. `stamped` says whether the commit that is under way has a modified date from frontdate. */
export function updateMemory(
  repository: Repository,
  changes: ReadonlyMap<string, Remembered | undefined>,
  stamped = false,
): void {
  if (changes.size === 0 && !readText(repository).includes('"stamped":true')) return;
  try {
    withLock(repository.gitDir, (scratch) => {
      const temporary = scratch();
      writeFileSync(temporary, textAfter(readText(repository), changes, stamped));
      rename(temporary, join(repository.gitDir, MEMORY_FILE));
    });
  } catch (error) {
    // A full disk must not stop a commit whose dates are in place.
    if (!codeOf(error)) throw error;
  }
}
