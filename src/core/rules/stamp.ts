import { trimSharedEnds } from '../../util/lists.js';
import { type Document, getHead, getOriginalHead } from '../frontmatter/document.js';
import { encode, getBomLength } from '../frontmatter/encoding.js';
import { findNextLine, getLineBreak } from '../frontmatter/lines.js';
import { applyEdits } from './apply.js';
import { goesBack } from './classify.js';
import type { DateEdit } from './decide.js';
import type { Role } from './keys.js';
import { ROLES } from './keys.js';
import { isPost, type Post, parsePost, parsePostLeniently } from './post.js';

/** A date that frontdate wrote itself, with what it takes to undo that byte for byte. */
export interface Stamp {
  role: Role;
  key: string;
  text: string;
  /** The whole lines before and after it was written. Both are empty where it cannot be undone. */
  was: string;
  is: string;
}

function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
}

function listHeadLines({ text, bodyStart, addedFences = '' }: Document, asOnDisk: boolean): string[] {
  // The blank line after a new block belongs to it.
  const end = bodyStart + (addedFences.length - addedFences.trimEnd().length) / 2;
  const head = text.slice(getBomLength(text), end);
  return splitLines(asOnDisk ? head.replace(addedFences, '') : head);
}

function createStamp(before: Post, after: Post, { key, text }: DateEdit, role: Role): Stamp {
  const [was, is] = trimSharedEnds(
    listHeadLines(before.document, true),
    listHeadLines(after.document, false),
  );
  return { role, key, text, was: was.join(''), is: is.join('') };
}

/** Returns an old stamp with a new value. Undoing it still gives the lines from before the old stamp. */
function renewStamp(old: Stamp, { text, was, is }: Stamp): Stamp {
  if (was && old.is.includes(was)) return { ...old, text, is: old.is.replace(was, () => is) };
  // The old stamp has other line ends. In MkDocs' lines, the published date comes before the modified one.
  const at = old.is.lastIndexOf(old.text);
  return { ...old, text, is: old.is.slice(0, at) + text + old.is.slice(at + old.text.length) };
}

/** Returns the post with the edits made, and a stamp for each date. */
export function writeStamps(
  post: Post,
  edits: readonly DateEdit[],
  older: readonly Stamp[] = [],
): [Post, Stamp[]] {
  const stamps: Stamp[] = [];
  let current = post;
  for (const edit of edits) {
    const next = applyEdits(current, [edit]);
    const old = older.find(({ role }) => role === edit.role);
    const fresh = edit.role !== 'draft' && createStamp(current, next, edit, edit.role);
    if (fresh) stamps.push(old ? renewStamp(old, fresh) : fresh);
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

/** A formatter may change a line's quotes and spacing, and a checkout its line end. */
function normalizeLine(line: string): string {
  return line.replace(/["'\s]/g, '');
}

/** Returns the file's text with the lines from before a stamp, or undefined if the post lacks the stamp's lines. */
function restoreLines({ text, bodyStart }: Document, stamp: Stamp): string | undefined {
  const top = getBomLength(text);
  const written = splitLines(stamp.is);
  // The blank line below a new block is one of the stamp's lines.
  const end = findNextLine(text, bodyStart);
  const lines = splitLines(text.slice(top, end));
  const at = lines.findIndex((_, start) =>
    written.every((line, n) => normalizeLine(line) === normalizeLine(lines[start + n] ?? '\0')),
  );
  if (at < 0) return undefined;
  const lineEnd = getLineBreak(lines[at] ?? '', 0);
  const restored = splitLines(stamp.was).map((line) => {
    if (written.includes(line)) return lines[at + written.indexOf(line)] ?? line;
    return lines[at] === written[0] ? line : line.replace(/\r\n?|\n/, lineEnd);
  });
  return text.slice(0, top) + lines.toSpliced(at, written.length, ...restored).join('') + text.slice(end);
}

/** Takes stamps out of a post, the newest first. A date whose value the writer has changed is theirs, and stays. */
export function takeBack<S extends Stamp>(post: Post, stamps: readonly S[]): Unstamped<S> {
  const { path, profile, encoding } = post;
  let result: Unstamped<S> = { plain: post, text: post.document.text, found: [] };
  for (const each of stamps.toReversed()) {
    const { plain, found } = result;
    const text =
      each.is && plain[each.role]?.text === each.text ? restoreLines(plain.document, each) : undefined;
    if (text === undefined) continue;
    const content = { bytes: encode({ text, encoding }) };
    const read = parsePost(path, content, profile);
    // A stamp may have brought the whole block.
    result = {
      plain: isPost(read) ? read : parsePostLeniently(path, content, profile),
      text,
      found: [each, ...found],
    };
  }
  return result;
}

/**
 * Returns the committed dates that would be lost by taking the stamps back. That happens after `git stash`: the
 * stamp is older than a later commit of the post, which brought a date of its own.
 */
export function findOverwrittenDates(
  { plain, found }: Unstamped<Stamp>,
  committed: Post | undefined,
): DateEdit[] {
  return ROLES.flatMap((role) => {
    const key = found.find((each) => each.role === role)?.key;
    if (key === undefined) return [];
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
  edits: DateEdit[];
  /** A stamp for each of those values, unless it only restores a committed date. */
  stamps: Stamp[];
  /** The stamps that are not needed any more, whether they are taken back or a committed date replaces them. */
  dropped: Stamp[];
  /** The post afterwards, and its file's text and first lines. */
  post: Post;
  text: string;
  head: string;
}

/**
 * Gives a post the dates that it would need if it had none of its pending stamps. A stamp that is still
 * needed gets the new value in its place, and any other is taken back.
 */
export function restamp(
  post: Post,
  pending: readonly Stamp[],
  wanted: readonly DateEdit[],
  committed?: Post,
): Restamped {
  const unstamped = takeBack(post, pending);
  const { found } = unstamped;
  const beneath = findOverwrittenDates(unstamped, committed).filter(
    (edit) => !wanted.some(({ role }) => role === edit.role),
  );
  const needed = [...beneath, ...wanted];
  const undo = found.filter((old) => !needed.some(({ role }) => role === old.role));
  const edits = needed
    .map((edit) => ({ ...edit, from: found.findLast(({ role }) => role === edit.role)?.text ?? edit.from }))
    .filter(({ from, text }) => from !== text);
  const dropped = found.filter((old) => !wanted.some(({ role }) => role === old.role));
  const { plain, text } = undo.length === found.length ? unstamped : takeBack(post, undo);
  if (edits.length === 0)
    return { undo, edits, stamps: [], dropped, post: plain, text, head: getOriginalHead(plain.document) };
  const [dated, written] = writeStamps(plain, edits, found);
  const stamps = written.filter((each) => !beneath.some(({ role }) => role === each.role));
  return {
    undo,
    edits,
    stamps,
    dropped,
    post: dated,
    text: dated.document.text,
    head: getHead(dated.document),
  };
}
