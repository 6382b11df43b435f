import { PostError } from '../../util/errors.js';
import { toEpochMs } from '../dates/moment.js';
import { getDayOrder, tryParseDate } from '../dates/parse.js';
import { fitToPattern, formatDate } from '../dates/write.js';
import type { Document } from '../frontmatter/document.js';
import { encode } from '../frontmatter/encoding.js';
import { findKeyLine, nestValue, removeKey, setValue } from '../frontmatter/splice.js';
import { isRepeated, isSameKeyPath } from '../frontmatter/syntax.js';
import type { DateEdit } from './decide.js';
import type { DateField } from './field.js';
import { findTwinKeys, formatKey } from './field.js';
import { createPost, type Post } from './post.js';
import { adjustForQuote } from './profile.js';

/** MkDocs keeps `updated` inside `date`, so a scalar `date` first becomes `date.created`. */
function makeRoomForModified(post: Post): Post {
  const { published, modified, profile } = post;
  if (!published || !modified || !isSameKeyPath(modified.key.slice(0, -1), published.key)) return post;
  const inner = profile.published.find((key) => isSameKeyPath(key.slice(0, -1), published.key))?.at(-1);
  return inner ? createPost(post.path, nestValue(post.document, published.key, inner), profile) : post;
}

/** Gives the keys that repeat the modified date the new one, each in its own spelling. */
function updateTwinKeys({ document, modified, profile }: Post, { text, quote }: DateEdit): Document {
  const dayOrder = getDayOrder(modified?.date?.pattern);
  const date = tryParseDate(text, { ...adjustForQuote(profile, quote), dayOrder });
  let result = document;
  for (const twin of findTwinKeys(document.block, modified, profile)) {
    if (!date || !twin.date) continue;
    const moment = { ms: toEpochMs(date, profile), offset: date.offset ?? 0 };
    const own =
      twin.date.pattern === date.pattern && twin.date.offset === modified?.date?.offset
        ? text
        : formatDate(fitToPattern(moment, twin.date.pattern, adjustForQuote(profile, twin.quote)));
    result = setValue(result, { path: twin.key, text: own, quote: twin.quote });
  }
  return result;
}

function applyEdit(original: Post, edit: DateEdit): Post {
  const { role, text, quote } = edit;
  const post = role === 'modified' && text ? makeRoomForModified(original) : original;
  const path = role === 'draft' ? ['draft'] : post[role]?.key;
  if (!path) return post;
  if (isRepeated(post.document.block, path)) {
    throw new PostError(
      `${path.join('.')} appears twice in the frontmatter. Remove one of the two.`,
      findKeyLine(post.document, path),
    );
  }
  if (text === '') return createPost(post.path, removeKey(post.document, path), post.profile);
  const after = role === 'modified' ? post.published?.key : undefined;
  const document = role === 'modified' ? updateTwinKeys(post, edit) : post.document;
  return createPost(post.path, setValue(document, { path, text, quote, after }), post.profile);
}

export function applyEdits(post: Post, edits: readonly DateEdit[]): Post {
  return edits.reduce(applyEdit, post);
}

export function encodePost(post: Post): Buffer {
  return encode(post.document);
}

/**
 * Returns the edits that another copy of the post can take: a key to which it gives a value of its own is left
 * out.
 */
export function filterApplicableEdits(copy: Post, edits: readonly DateEdit[]): DateEdit[] {
  return edits.filter(({ role, from, orFrom = [] }) =>
    role === 'draft' ? copy.draftFirst : [from, ...orFrom].some((text) => text === copy[role]?.text),
  );
}

/** Returns the edit that takes a modified date out. */
export function createRemoval(modified: DateField): DateEdit {
  return { role: 'modified', key: formatKey(modified), from: modified.text, text: '', quote: '' };
}
