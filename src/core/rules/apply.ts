import { PostError } from '../../util/errors.js';
import { instantOf } from '../dates/moment.js';
import { dateIn, orderOf } from '../dates/parse.js';
import { dateInPattern, writeDate } from '../dates/write.js';
import type { Document } from '../frontmatter/document.js';
import { encode } from '../frontmatter/encoding.js';
import { lineOfKey, nestValue, removeKey, setValue } from '../frontmatter/splice.js';
import { isRepeated, samePath } from '../frontmatter/syntax.js';
import type { Edit } from './decide.js';
import { twinsOf } from './field.js';
import { type Post, postOf } from './post.js';
import { forQuote } from './profile.js';

/** MkDocs keeps `updated` inside `date`, so a scalar `date` first becomes `date.created`. */
function makeRoomForModified(post: Post): Post {
  const { published, modified, profile } = post;
  if (!published || !modified || !samePath(modified.key.slice(0, -1), published.key)) return post;
  const inner = profile.published.find((key) => samePath(key.slice(0, -1), published.key))?.at(-1);
  return inner ? postOf(post.path, nestValue(post.document, published.key, inner), profile) : post;
}

/** Gives the keys that repeat the modified date the new one, each in its own spelling. */
function withTwins({ document, modified, profile }: Post, { text, quote }: Edit): Document {
  const dayOrder = orderOf(modified?.date?.pattern);
  const date = dateIn(text, { ...forQuote(profile, quote), dayOrder });
  let result = document;
  for (const twin of twinsOf(document.block, modified, profile)) {
    if (!date || !twin.date) continue;
    const moment = { ms: instantOf(date, profile), offset: date.offset ?? 0 };
    const own =
      twin.date.pattern === date.pattern && twin.date.offset === modified?.date?.offset
        ? text
        : writeDate(dateInPattern(moment, twin.date.pattern, forQuote(profile, twin.quote)));
    result = setValue(result, { path: twin.key, text: own, quote: twin.quote });
  }
  return result;
}

function applyEdit(original: Post, edit: Edit): Post {
  const { role, text, quote } = edit;
  const post = role === 'modified' && text ? makeRoomForModified(original) : original;
  const path = role === 'draft' ? ['draft'] : post[role]?.key;
  if (!path) return post;
  if (isRepeated(post.document.block, path)) {
    throw new PostError(
      `${path.join('.')} stands twice in the frontmatter. Remove one of the two.`,
      lineOfKey(post.document, path),
    );
  }
  if (text === '') return postOf(post.path, removeKey(post.document, path), post.profile);
  const after = role === 'modified' ? post.published?.key : undefined;
  const document = role === 'modified' ? withTwins(post, edit) : post.document;
  return postOf(post.path, setValue(document, { path, text, quote, after }), post.profile);
}

export function applyEdits(post: Post, edits: readonly Edit[]): Post {
  return edits.reduce(applyEdit, post);
}

export function bytesOf(post: Post): Buffer {
  return encode(post.document);
}

/** The edits that another copy of the post can take: a key to which it gives a value of its own is left out. */
export function editsFor(copy: Post, edits: readonly Edit[]): Edit[] {
  return edits.filter(({ role, from, orFrom = [] }) =>
    role === 'draft' ? copy.draftFirst : [from, ...orFrom].some((text) => text === copy[role]?.text),
  );
}
