import { evidentOrder } from '../dates/infer.js';
import type { WrittenDate } from '../dates/moment.js';
import { parseDate } from '../dates/parse.js';
import { type Content, type Document, readDocument, readPastDocument } from '../frontmatter/document.js';
import type { Encoding } from '../frontmatter/encoding.js';
import { type Data, entryAt, isData, type KeyPath, samePath, valueAt } from '../frontmatter/syntax.js';
import type { Profile } from './profile.js';

export type Role = 'published' | 'modified';
export const ROLES: readonly Role[] = ['published', 'modified'];

/** One of a post's two dates, set or not. */
export interface DateField {
  key: KeyPath;
  /** Whether the key stands in the frontmatter, with or without a value. */
  present: boolean;
  /** The value without its quotes; `''` where it is unset. */
  text: string;
  quote: string;
  state: 'unset' | 'date' | 'other' | 'impossible' | 'ambiguous';
  date?: WrittenDate;
}

export interface Post {
  path: string;
  profile: Profile;
  document: Document;
  /** The text after the frontmatter. */
  body: string;
  encoding: Encoding;
  /** Undefined where the site has no such date. */
  published: DateField | undefined;
  modified: DateField | undefined;
  /** The date in the file's name, where the preset reads one. */
  nameDate: WrittenDate | undefined;
  draft: boolean;
  /** AstroPaper's `draft: first`. */
  draftFirst: boolean;
}

/** A key as this post writes it, which under Hugo may be in another letter case. */
export function ownKey(data: Data, key: KeyPath, profile: Profile): KeyPath {
  if (!profile.caselessKeys) return key;
  const own: string[] = [];
  for (const name of key) {
    const parent = valueAt(data, own);
    const names = isData(parent) ? Object.keys(parent) : [];
    own.push(names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name);
  }
  return own;
}

function isUnset(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

function chooseKey(data: Data, candidates: readonly KeyPath[], profile: Profile): KeyPath | undefined {
  const keys = candidates
    .map((key) => ownKey(data, key, profile))
    .filter((key) => {
      const value = valueAt(data, key);
      // Hugo's `published` may be a draft mark, and MkDocs' `date` the map around `date.created`.
      if (typeof value === 'boolean') return !Object.hasOwn(profile.draft, key.join('.').toLowerCase());
      return !isData(value) || !candidates.some((other) => samePath(other.slice(0, -1), key));
    });
  return (
    keys.find((key) => !isUnset(valueAt(data, key))) ??
    keys.find((key) => valueAt(data, key) !== undefined) ??
    keys[0] ??
    candidates[0]
  );
}

function readField({ block }: Document, role: Role, profile: Profile): DateField | undefined {
  const key = chooseKey(block.data, profile[role], profile);
  if (!key) return undefined;
  const value = valueAt(block.data, key);
  if (isUnset(value)) return { key, present: value !== undefined, text: '', quote: '', state: 'unset' };
  const entry = entryAt(block, key);
  const source = entry ? block.source.slice(entry.valueStart, entry.valueEnd) : '';
  const text = entry?.text ?? (typeof value === 'object' ? source : String(value).trim());
  return { key, present: true, text, quote: /^["']/.exec(source)?.[0] ?? '', state: 'other' };
}

/** Parses a field's text. The post's other date may show the order of day and month. */
function parseField(field: DateField | undefined, other: DateField | undefined, profile: Profile): void {
  if (!field || field.state === 'unset') return;
  let reading = parseDate(field.text, profile);
  if (reading === 'ambiguous') reading = parseDate(field.text, { dayOrder: evidentOrder(other?.text ?? '') });
  if (typeof reading === 'string') field.state = reading;
  else Object.assign(field, { state: 'date', date: reading });
}

function readNameDate(path: string, profile: Profile): WrittenDate | undefined {
  const match = profile.nameDate?.exec(path.slice(profile.site.length));
  const reading = match
    ? parseDate(
        match
          .slice(1, 4)
          .map((part) => part.padStart(2, '0'))
          .join('-'),
      )
    : 'other';
  return typeof reading === 'string' ? undefined : reading;
}

function isDraft(data: Data, profile: Profile): boolean {
  return Object.entries(profile.draft).some(([key, marks]) => {
    const value = valueAt(data, ownKey(data, [key], profile));
    // Most generators read YAML 1.1, where `yes` and `off` are booleans.
    return (
      typeof value !== 'object' && (marks ? /^(true|yes|on)$/i : /^(false|no|off)$/i).test(String(value))
    );
  });
}

export function postOf(path: string, document: Document, profile: Profile): Post {
  const published = readField(document, 'published', profile);
  const modified = readField(document, 'modified', profile);
  parseField(published, modified, profile);
  parseField(modified, published, profile);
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
  };
}

/** Undefined where the file has no frontmatter. Throws a `PostError` where it cannot be read. */
export function readPost(path: string, content: Content, profile: Profile): Post | undefined {
  const document = readDocument(content, profile);
  return document && postOf(path, document, profile);
}

/** Reads an earlier version of a post, whatever state it was in. */
export function readPastPost(path: string, content: Content, profile: Profile): Post {
  return postOf(path, readPastDocument(content, profile), profile);
}

/** The date on which the generator takes the post to be published. */
export function publishedDate(post: Post): WrittenDate | undefined {
  return post.published?.state === 'unset' ? post.nameDate : post.published?.date;
}

/** Whether the field is unset and the settings allow filling it. */
export function isFillable(field: DateField | undefined, profile: Profile): boolean {
  return field?.state === 'unset' && (field.present || profile.insert);
}

export function keyName(field: DateField): string {
  return field.key.join('.');
}
