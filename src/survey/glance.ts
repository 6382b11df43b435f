import { closeSync, constants, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { textOf } from '../frontmatter/encoding.js';
import type { KeyPath } from '../frontmatter/syntax.js';
import { isDateLike, isDefaultKey, ROLES, type Role, rankOf } from '../rules/keys.js';

export interface SeenDate {
  key: KeyPath;
  /** With its quotes; `''` where it is unset. */
  value: string;
  isList: boolean;
}

/** A page's date keys, as far as a look at its first lines shows them. */
export type Glance = { path: string; head: string } & Partial<Record<Role, SeenDate>>;

export function hasDate(page: Glance | undefined): boolean {
  return ROLES.some((role) => page?.[role]);
}

export function hasDefaultKey(page: Glance | undefined): boolean {
  return ROLES.some((role) => isDefaultKey(page?.[role]?.key));
}

const HEAD =
  /^\s*(?:(---|\+\+\+)\w*[ \t]*\n([\s\S]*?)(?:^\1|^\.\.\.|$(?![\s\S]))|\{(\s*"[\s\S]*?)(?:^\}|$(?![\s\S])))/my;
/** A key, or a table's header, and how the next line starts if it lies below that key. */
const LINE =
  /^([ \t]*)(?:\[([\w.]+)\]|["']?(\w[\w -]{2,24}?)["']?[ \t]*[:=][ \t]*(.*?)(?:[ \t]+#.*|,)?[ \t]*$(?=(\n[ \t]+\S|\n- )?))/gm;

let buffer: Buffer | undefined;

function firstBytes(file: string): string {
  buffer ??= Buffer.allocUnsafe(4096);
  try {
    // A link could lead anywhere, and is no post.
    const descriptor = openSync(
      file,
      constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0),
    );
    try {
      return textOf(buffer.subarray(0, readSync(descriptor, buffer))).replace(/\r\n?/g, '\n');
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return '';
  }
}

/**
 * Undefined where the page has no frontmatter, or is not on disk. Hundreds of pages are looked at in
 * a hook, so none is parsed; a post's own keys are always read in full.
 */
export function glanceAt(root: string, path: string): Glance | undefined {
  HEAD.lastIndex = 0;
  const [, , fenced, json] = HEAD.exec(firstBytes(join(root, path))) ?? [];
  const head = fenced ?? json;
  if (head === undefined) return undefined;
  const glance: Glance = { path, head };
  let [table, parent] = ['', ''];
  for (const [, indent, header, name, source = '', below] of head.matchAll(LINE)) {
    table = header ?? table;
    if (name === undefined) continue;
    if (!indent) parent = name;
    const outer = table || (indent && fenced !== undefined ? parent : '');
    const key = outer ? [outer, name] : [name];
    const value = source.replace(/^(null|~|""|'')$/, '');
    const isList = value === '' ? below?.includes('-') === true : value.startsWith('[');
    if ((value === '' && below && !isList) || !isDateLike(value)) continue;
    for (const role of ROLES) {
      const [rank, seen] = [rankOf(key, role), glance[role]];
      if (rank !== undefined && (!seen || rank < (rankOf(seen.key, role) ?? 0)))
        glance[role] = { key, value, isList };
    }
  }
  return glance;
}
