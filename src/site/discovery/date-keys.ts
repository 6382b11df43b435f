import { closeSync, constants, openSync, readSync } from 'node:fs';
import {
  type Content,
  type Document,
  parseDocument,
  parseDocumentLeniently,
} from '../../core/frontmatter/document.js';
import { decodeText, detachString } from '../../core/frontmatter/encoding.js';
import { findFrontmatter } from '../../core/frontmatter/fence.js';
import { listKeys, type SeenKey, scanKeys } from '../../core/frontmatter/quick/keys.js';
import { isDateLike, isDefaultKey, mayHoldDate, ROLES, type Role, rankKey } from '../../core/rules/keys.js';
import { readWorkingCopy } from '../../io/disk/read-working-copy.js';
import { PostError } from '../../util/errors.js';

/** A page's date keys, and its frontmatter as text. */
export type DateKeys = { path: string; head: string } & Partial<Record<Role, SeenKey>>;

export function hasDate(page: DateKeys | undefined): boolean {
  return ROLES.some((role) => page?.[role]);
}

export function hasDefaultKey(page: DateKeys | undefined): boolean {
  return ROLES.some((role) => isDefaultKey(page?.[role]?.key));
}

let buffer: Buffer | undefined;

/**
 * Half of a letter at the end would make all of the text look like another encoding than UTF-8.
 * Steps of four bytes keep the letters of UTF-16 and UTF-32 whole too.
 */
function trimPartialCharacter(bytes: Buffer): Buffer {
  let end = bytes.length;
  while ((bytes[end - 1] ?? 0) > 0x7f) end -= 4;
  return bytes.subarray(0, end);
}

/** Reads the start of a file, which is enough for nearly all frontmatter. */
function readFirstBytes(file: string): Buffer {
  buffer ??= Buffer.allocUnsafe(4096);
  try {
    // A link could lead anywhere, and is no post.
    const descriptor = openSync(
      file,
      constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0),
    );
    try {
      const length = readSync(descriptor, buffer);
      return length < buffer.length ? buffer.subarray(0, length) : trimPartialCharacter(buffer);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return Buffer.alloc(0);
  }
}

interface Frontmatter {
  head: string;
  keys: SeenKey[];
}

function parseFrontmatter(root: string, path: string, staged: Content | undefined): Frontmatter | undefined {
  let content = staged;
  let document: Document | undefined;
  try {
    content ??= readWorkingCopy(root, path);
    document = content && parseDocument(content, {});
  } catch (error) {
    if (!(error instanceof PostError)) throw error;
    // A page with a fault still shows what its collection does.
    document = content && parseDocumentLeniently(content, {});
  }
  return document && { head: document.block.source, keys: listKeys(document.block, mayHoldDate) };
}

function readFrontmatter(root: string, path: string, staged: Content | undefined): Frontmatter | undefined {
  const text = decodeText(staged?.bytes ?? readFirstBytes(`${root}/${path}`));
  try {
    const fenced = findFrontmatter(text, {});
    if (!fenced) return undefined;
    const head = detachString(text.slice(fenced.start, fenced.end));
    const keys = scanKeys(head, fenced.syntax, mayHoldDate);
    if (keys) return { head, keys };
  } catch (error) {
    // It may be closed further down.
    if (!(error instanceof PostError)) throw error;
  }
  return parseFrontmatter(root, path, staged);
}

/** Returns undefined if the page has no frontmatter, or cannot be read. */
export function readDateKeys(root: string, path: string, staged?: Content): DateKeys | undefined {
  const frontmatter = readFrontmatter(root, path, staged);
  if (!frontmatter) return undefined;
  const dateKeys: DateKeys = { path, head: frontmatter.head };
  for (const seen of frontmatter.keys.filter(({ value }) => isDateLike(value))) {
    for (const role of ROLES) {
      const [rank, known] = [rankKey(seen.key, role), dateKeys[role]];
      if (rank !== undefined && (!known || rank < (rankKey(known.key, role) ?? 0))) dateKeys[role] = seen;
    }
  }
  return dateKeys;
}
