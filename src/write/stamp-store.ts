import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Data, isPlainObject } from '../core/frontmatter/syntax.js';
import { ROLES } from '../core/rules/keys.js';
import type { Stamp } from '../core/rules/stamp.js';
import { withLock } from '../io/disk/lock.js';
import { rename } from '../io/disk/replace-file.js';
import type { HeadPosition } from '../io/git/head.js';
import type { Repository } from '../io/git/repository.js';
import { getErrorCode } from '../util/errors.js';
import { groupBy } from '../util/lists.js';

/** In each worktree's own git folder. */
export const STAMP_STORE_FILE = 'frontdate-stamps.json';

const VERSION = 2;
/** The stamps of this many commits are always kept, however many they are. */
const RECENT_COMMITS = 3;
/** Every commit of a post reads the file, so those of older commits are kept only while they fit into this size. */
const OLDER_BYTES: number = 2 ** 18;

/** A stamp, with where HEAD stood when it was written. `commands/stamp/pending-stamps.ts` says how long it may still be changed. */
export interface SavedStamp extends Stamp, HeadPosition {
  path: string;
  by: 'hook' | 'new' | 'backfill';
  /** The staged blob that a commit was about to take when it got the stamp. */
  blob?: string | undefined;
}

function isSavedStamp(value: unknown): value is SavedStamp {
  if (!isPlainObject(value) || !ROLES.some((role) => role === value.role)) return false;
  // Version 0.5.0 kept a stamp that it had taken back, and marked it like this.
  if (value.refused) return false;
  const { path, key, text, was, is, head, branch } = value;
  if (![path, key, text, was, is, head, branch].every((field) => typeof field === 'string')) return false;
  return text !== '' && /^[0-9a-f]*$/.test(String(head)) && (is === '' || String(is).includes(String(text)));
}

/** Version 1 had an entry for each post, and did not note where HEAD stood. */
function migrateVersion1(post: Data | null): unknown[] {
  const { path, stamps, backfilled: text } = post ?? {};
  const common = { path, head: '', branch: '' };
  return [
    { ...common, by: 'backfill', role: 'modified', key: '', text, was: '', is: '' },
    ...[stamps]
      .flat()
      .filter(isPlainObject)
      .map((each) => ({ ...each, ...common, by: each.started ? 'new' : 'hook' })),
  ];
}

function readText({ gitDir }: Repository): string {
  const file = join(gitDir, STAMP_STORE_FILE);
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/**
 * Returns the stamps, oldest first. If the file is missing, damaged or of a later version there are none, and all
 * dates count as typed.
 */
export function readStampStore(repository: Repository): SavedStamp[] {
  try {
    const { version, posts, stamps } = JSON.parse(readText(repository));
    if (version === 1) return posts.flatMap(migrateVersion1).filter(isSavedStamp);
    return version === VERSION ? stamps.filter(isSavedStamp) : [];
  } catch {
    return [];
  }
}

export interface StampStoreChange {
  add: readonly SavedStamp[];
  forget?: readonly SavedStamp[];
  /** The commit under way has a modified date from frontdate. The message hook of version 0.2.0 looks for this. */
  stamped?: boolean;
}

function getStampId({ path, role, text }: SavedStamp): string {
  return `${role} ${text} ${path}`;
}

function serializeStore(
  old: readonly SavedStamp[],
  { add, forget = [], stamped = false }: StampStoreChange,
): string {
  const gone = new Set([...add, ...forget].map(getStampId));
  const newestFirst = [...old.filter((each) => !gone.has(getStampId(each))), ...add].reverse();
  // A commit's stamps are kept whole or not at all.
  const kept = new Set<string>();
  let size = 0;
  for (const [head, stamps] of groupBy(newestFirst, (stamp) => stamp.head)) {
    const bytes = kept.size < RECENT_COMMITS ? 0 : JSON.stringify(stamps).length;
    if (size + bytes > OLDER_BYTES) continue;
    size += bytes;
    kept.add(head);
  }
  const lines = newestFirst.filter(({ head }) => kept.has(head)).map((stamp) => JSON.stringify(stamp));
  return `{"version":${VERSION},"stamped":${stamped},"stamps":[\n${lines.reverse().join(',\n')}\n]}\n`;
}

export function updateStampStore(repository: Repository, change: StampStoreChange): void {
  const { add, forget = [], stamped = false } = change;
  if (add.length + forget.length === 0 && readText(repository).includes('"stamped":true') === stamped) return;
  try {
    withLock(repository.gitDir, (getTempFile) => {
      const temporary = getTempFile();
      writeFileSync(temporary, serializeStore(readStampStore(repository), change));
      rename(temporary, join(repository.gitDir, STAMP_STORE_FILE));
    });
  } catch (error) {
    // A full disk must not stop a commit whose dates are in place.
    if (!getErrorCode(error)) throw error;
  }
}
