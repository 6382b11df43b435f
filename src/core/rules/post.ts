import type { WrittenDate } from '../dates/moment.js';
import { tryParseDate } from '../dates/parse.js';
import {
  addEmptyBlock,
  type Content,
  type Document,
  parseDocument,
  parseDocumentLeniently,
} from '../frontmatter/document.js';
import { decodeText, type Encoding } from '../frontmatter/encoding.js';
import { type Data, getValue } from '../frontmatter/syntax.js';
import type { Body } from '../markdown/body.js';
import { isProjectFile } from '../markdown/file-types.js';
import { isDraft } from './draft.js';
import { type DateField, matchKeyCase, readFields } from './field.js';
import type { Profile } from './profile.js';

export interface Post {
  path: string;
  profile: Profile;
  document: Document;
  /** The text after the frontmatter. */
  body: string;
  /** The same text as bytes, if that is available without decoding. */
  bodyBytes?: Buffer | undefined;
  /** The frontmatter in lower case, where that is at hand without parsing it. */
  head?: string | undefined;
  encoding: Encoding;
  /** It is undefined if the site has no such date. */
  published: DateField | undefined;
  modified: DateField | undefined;
  /** The date in the file's name, where the preset reads one. */
  nameDate: WrittenDate | undefined;
  /** The name says nothing of when the post came out. */
  ignoresName?: boolean;
  draft: boolean;
  /** It says `draft: first`, which asks for first publication. */
  draftFirst: boolean;
  /** What comparing has worked out. A version is compared with both of its neighbours, and parsed once. */
  cache: { values?: Data; body?: Body };
}

function readNameDate(path: string, profile: Profile): WrittenDate | undefined {
  const parts = profile.nameDate?.exec(path.slice(profile.site.length))?.slice(1, 4);
  return parts && tryParseDate(parts.map((part) => part.padStart(2, '0')).join('-'));
}

export function createPost(path: string, document: Document, profile: Profile): Post {
  const { published, modified } = readFields(path, document.block, profile);
  const { data } = document.block;
  return {
    path,
    profile,
    document,
    body: document.text.slice(document.bodyStart),
    encoding: document.encoding,
    published,
    modified,
    nameDate: published && readNameDate(path, profile),
    draft: isDraft(data, profile),
    draftFirst: profile.draftFirst === true && data.draft === 'first',
    cache: {},
  };
}

/** `Title: Tea` for Pelican, MkDocs or Logseq, and `.. title: Tea` for Nikola. They read it only at the very top. */
const OWN_HEADER = /^\s*(?:<!--\s*\.\. )?[\w-]+:(?!\/\/)/;

/** Returns whether a file without frontmatter could be given some. A README and its like are not pages. */
export function couldTakeBlock(path: string, content: Content | undefined, profile: Profile): boolean {
  if (profile.blockMakesPage || isProjectFile(path.slice(profile.site.length))) return false;
  return !content || !OWN_HEADER.test(decodeText(content.bytes.subarray(0, 400)));
}

export function takesBlock(path: string, content: Content | undefined, profile: Profile): boolean {
  return profile.insert === 'block' && couldTakeBlock(path, content, profile);
}

/** Why a file is not read as a post. Only the first would change with `"insert": "block"`. */
export type NoPost = 'no frontmatter' | 'no frontmatter, and it can take none';

export function isPost(reading: Post | NoPost | undefined): reading is Post {
  return typeof reading === 'object';
}

/** Returns the post, or why the file is none. Throws a `PostError` where it cannot be read. */
export function parsePost(path: string, content: Content, profile: Profile): Post | NoPost {
  const document = parseDocument(content, profile);
  if (document) return createPost(path, document, profile);
  if (!couldTakeBlock(path, content, profile)) return 'no frontmatter, and it can take none';
  const addedFences = profile.insert === 'block' ? addEmptyBlock(content) : undefined;
  return addedFences ? createPost(path, addedFences, profile) : 'no frontmatter';
}

/** Reads an earlier version of a post, whatever state it was in. */
export function parsePostLeniently(path: string, content: Content, profile: Profile): Post {
  return createPost(path, parseDocumentLeniently(content, profile), profile);
}

/** Returns the date on which the generator takes the post to go out. */
export function getPublishedDate(post: Post): WrittenDate | undefined {
  const { profile, published } = post;
  for (const key of profile.releaseKeys ?? []) {
    const { data } = post.document.block;
    const date = tryParseDate(String(getValue(data, matchKeyCase(data, key, profile))), profile);
    if (date) return date;
  }
  return published?.state === 'unset' ? post.nameDate : published?.date;
}

/**
 * Returns the post without the date in its name. `new` names a post for the day it was started, and its key should
 * get the real time.
 */
export function ignoreFileNameDate(post: Post): Post {
  return { ...post, nameDate: undefined, ignoresName: true };
}

/** Returns whether the published date is part of a post's URL, by the site's pattern or by one of its own. */
export function hasDateInUrl({ profile, document }: Post): boolean {
  const { url } = document.block.data;
  return profile.dateInUrl === true || (typeof url === 'string' && /:(year|month|day)/.test(url));
}
