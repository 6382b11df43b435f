import { type Document, headOf, originalHead } from '../frontmatter/document.js';
import { bomLength, encode } from '../frontmatter/encoding.js';
import { lineEndAt, startOfLine } from '../frontmatter/lines.js';
import { withoutSharedEnds } from '../lists.js';
import { applyEdits } from './apply.js';
import { goesBack } from './change.js';
import type { Edit } from './decide.js';
import type { Role } from './keys.js';
import { isPost, type Post, readPastPost, readPost } from './post.js';

/** A date that frontdate wrote itself, with what it takes to undo that byte for byte. */
export interface Stamp {
  role: Role;
  key: string;
  text: string;
  /** The whole lines before and after it was written. Both are empty where it cannot be undone. */
  was: string;
  is: string;
}

function linesOf({ text, bodyStart, invented = '' }: Document, asOnDisk: boolean): string[] {
  // The blank line after a new block belongs to it.
  const end = bodyStart + (invented.length - invented.trimEnd().length) / 2;
  const head = text.slice(bomLength(text), end);
  return (asOnDisk ? head.replace(invented, '') : head).match(/.*(?:\r\n?|\n)|.+/g) ?? [];
}

function stampOf(before: Post, after: Post, { key, text }: Edit, role: Role): Stamp {
  const [was, is] = withoutSharedEnds(linesOf(before.document, true), linesOf(after.document, false));
  return { role, key, text, was: was.join(''), is: is.join('') };
}

/** An old stamp with a new value. Undoing it still gives the lines from before the old stamp. */
function renewed(old: Stamp, { text, was, is }: Stamp): Stamp {
  if (was && old.is.includes(was)) return { ...old, text, is: old.is.replace(was, () => is) };
  // The old stamp has other line ends. In MkDocs' lines, the published date comes before the modified one.
  const at = old.is.lastIndexOf(old.text);
  return { ...old, text, is: old.is.slice(0, at) + text + old.is.slice(at + old.text.length) };
}

/** The post with the edits made, and a stamp for each date. */
export function stamp(post: Post, edits: readonly Edit[], older: readonly Stamp[] = []): [Post, Stamp[]] {
  const stamps: Stamp[] = [];
  let current = post;
  for (const edit of edits) {
    const next = applyEdits(current, [edit]);
    const old = older.find(({ role }) => role === edit.role);
    const fresh = edit.role !== 'draft' && stampOf(current, next, edit, edit.role);
    if (fresh) stamps.push(old ? renewed(old, fresh) : fresh);
    current = next;
  }
  return [current, stamps];
}

export interface Unstamped<S> {
  /** The post as it would be without them. */
  plain: Post;
  /** The file's text, which unlike the post's has no empty block where a stamp brought one. */
  text: string;
  /** The stamps that it still had, just as they were written. */
  found: S[];
}

/** Takes stamps out of a post. One whose line somebody has changed is theirs, and stays. */
export function takeBack<S extends Stamp>(post: Post, stamps: readonly S[]): Unstamped<S> {
  const { path, profile, encoding, document } = post;
  // The working copy may have other line ends than the staged file.
  const spelled = (lines: string): string => lines.replace(/\r\n?|\n/g, lineEndAt(document.text, 0));
  const found: S[] = [];
  let { text } = document;
  for (const each of stamps.toReversed()) {
    if (!each.is || post[each.role]?.text !== each.text || found.some(({ role }) => role === each.role))
      continue;
    const [is, was] = text.includes(each.is) ? [each.is, each.was] : [spelled(each.is), spelled(each.was)];
    const at = text.indexOf(is);
    if (at < 0 || at >= document.bodyStart || at !== Math.max(bomLength(text), startOfLine(text, at)))
      continue;
    text = text.slice(0, at) + was + text.slice(at + is.length);
    found.unshift(each);
  }
  if (found.length === 0) return { plain: post, text, found };
  const content = { bytes: encode({ text, encoding }) };
  const plain = readPost(path, content, profile);
  // A stamp may have brought the whole block.
  return { plain: isPost(plain) ? plain : readPastPost(path, content, profile), text, found };
}

/**
 * The committed dates that would be lost by taking the stamps back. That happens after `git stash`: the
 * stamp is older than a later commit of the post, which brought a date of its own.
 */
export function datesBeneath({ plain, found }: Unstamped<Stamp>, committed: Post | undefined): Edit[] {
  return found.flatMap(({ role, key }) => {
    const field = committed?.[role];
    const isLost = plain[role]?.state === 'unset' || (role === 'modified' && goesBack(committed, plain));
    return field?.date && isLost
      ? [{ role, key, from: plain[role]?.text ?? '', text: field.text, quote: field.quote }]
      : [];
  });
}

export interface Restamped {
  /** The stamps that are taken back, and then the values that are written. */
  undo: Stamp[];
  edits: Edit[];
  /** A stamp for each of those values. */
  stamps: Stamp[];
  /** The post afterwards, and its file's text and first lines. */
  post: Post;
  text: string;
  head: string;
}

/**
 * Gives a post the dates that it would need if it had none of its open stamps. A stamp that is still
 * needed gets the new value in its place, and any other is taken back.
 */
export function restamp(
  post: Post,
  open: readonly Stamp[],
  wanted: readonly Edit[],
  committed?: Post,
): Restamped {
  const unstamped = takeBack(post, open);
  const { found } = unstamped;
  const beneath = datesBeneath(unstamped, committed).filter(
    (edit) => !wanted.some(({ role }) => role === edit.role),
  );
  const needed = [...beneath, ...wanted];
  const undo = found.filter((old) => !needed.some(({ role }) => role === old.role));
  const edits = needed
    .map((edit) => ({ ...edit, from: found.find(({ role }) => role === edit.role)?.text ?? edit.from }))
    .filter(({ from, text }) => from !== text);
  const { plain, text } = takeBack(post, undo);
  if (edits.length === 0)
    return { undo, edits, stamps: [], post: plain, text, head: originalHead(plain.document) };
  const [dated, stamps] = stamp(plain, edits, found);
  return { undo, edits, stamps, post: dated, text: dated.document.text, head: headOf(dated.document) };
}
