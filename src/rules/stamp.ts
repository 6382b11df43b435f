import type { Document } from '../frontmatter/document.js';
import { bomLength } from '../frontmatter/encoding.js';
import { startOfLine } from '../frontmatter/lines.js';
import { applyEdits } from './apply.js';
import type { Edit } from './decide.js';
import type { Role } from './keys.js';
import type { Post } from './post.js';

/** A date that frontdate wrote itself, with what it takes to undo that byte for byte. */
export interface Stamp {
  role: Role;
  key: string;
  text: string;
  /** The whole lines before and after it was written. */
  was: string;
  is: string;
  /** `new` wrote it, so a date in the file's name only says when the post was started. */
  started?: boolean;
}

function linesOf({ text, bodyStart, invented = '' }: Document, asOnDisk: boolean): string[] {
  // The blank line after a new block belongs to it.
  const end = bodyStart + (invented.length - invented.trimEnd().length) / 2;
  const head = text.slice(bomLength(text), end);
  return (asOnDisk ? head.replace(invented, '') : head).match(/.*(?:\r\n?|\n)|.+/g) ?? [];
}

function stampOf(before: Post, after: Post, { key, text }: Edit, role: Role): Stamp {
  const [was, is] = [linesOf(before.document, true), linesOf(after.document, false)];
  while (was.length > 0 && was[0] === is[0]) for (const lines of [was, is]) lines.shift();
  while (was.length > 0 && was.at(-1) === is.at(-1)) for (const lines of [was, is]) lines.pop();
  return { role, key, text, was: was.join(''), is: is.join('') };
}

/** The post with the edits made, and a stamp for each date. One that renews an `older` stamp keeps its way back. */
export function stamp(post: Post, edits: readonly Edit[], older: readonly Stamp[] = []): [Post, Stamp[]] {
  const stamps = [...older];
  let current = post;
  for (const edit of edits) {
    const { role, text } = edit;
    const next = applyEdits(current, [edit]);
    const renewed = stamps.find((each) => each.role === role);
    if (renewed)
      stamps[stamps.indexOf(renewed)] = { ...renewed, text, is: renewed.is.replace(renewed.text, text) };
    else if (role !== 'draft') stamps.push(stampOf(current, next, edit, role));
    current = next;
  }
  return [current, stamps];
}

/** Where a stamp's lines stand in the frontmatter; -1 where someone has changed them. */
function placeOf(text: string, end: number, { is }: Stamp): number {
  const at = text.indexOf(is);
  return at >= 0 && at < end && at === Math.max(bomLength(text), startOfLine(text, at)) ? at : -1;
}

/** The file's text without those of the stamps that still stand as they were written, and which those are. */
export function takeBack(post: Post, stamps: readonly Stamp[]): { text: string; standing: Stamp[] } {
  let { text } = post.document;
  const standing: Stamp[] = [];
  for (const each of stamps.toReversed()) {
    const at = post[each.role]?.text === each.text ? placeOf(text, post.document.bodyStart, each) : -1;
    if (at < 0) continue;
    text = text.slice(0, at) + each.was + text.slice(at + each.is.length);
    standing.unshift(each);
  }
  return { text, standing };
}
