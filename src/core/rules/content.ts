import { isSameText, isSameValue, omitKeys } from '../frontmatter/compare.js';
import { differOnlyInTags, haveSameTitle, TAG_KEY } from '../frontmatter/quick/wording-lines.js';
import { createData, type Data, findEntry, getValue, isPlainObject } from '../frontmatter/syntax.js';
import { Body } from '../markdown/body.js';
import type { Text } from '../markdown/compare.js';
import { removeSharedAltTexts } from '../markdown/images.js';
import { listBooleanDraftKeys } from './draft.js';
import { findTwinKeys, matchKeyCase } from './field.js';
import type { Post } from './post.js';
import { listReviewKeys } from './review-date.js';

/** Returns the frontmatter without the dates, the review, the draft mark and the keys that the settings ignore. */
function readContentValues(post: Post): Data {
  const { document, profile, published, modified } = post;
  if (profile.ignoreKeys.includes('*')) return createData();
  const { data } = document.block;
  const keys = [
    ...[published, modified].flatMap((field) => (field ? [field.key] : [])),
    ...findTwinKeys(document.block, modified, profile).map(({ key }) => key),
    ...profile.published,
    ...profile.modified,
    ...listReviewKeys(post),
    ...listBooleanDraftKeys(profile).map((key) => [key]),
    // `a.b` may be a flat key, as `ms.date` is, or a path.
    ...profile.ignoreKeys.flatMap((key) => [[key], key.split('.')]),
  ];
  return omitKeys(
    data,
    keys.map((key) => matchKeyCase(data, key, profile)),
  );
}

function getContentValues(post: Post): Data {
  post.cache.values ??= readContentValues(post);
  return post.cache.values;
}

/** Quoting is not content, so `2020` and `"2020"` are one value. */
function isSameScalar(a: unknown, b: unknown): boolean {
  if (isSameText(String(a ?? ''), String(b ?? ''))) return true;
  return (
    typeof a !== typeof b &&
    [a, b].some((value) => typeof value === 'number') &&
    Number.parseFloat(String(a)) === Number(b) &&
    Number(a) === Number.parseFloat(String(b))
  );
}

/** Most generators read YAML 1.1, where `yes` and `off` are booleans too. */
function isBooleanLike(value: unknown): boolean {
  return typeof value !== 'object' && /^(true|false|yes|no|on|off)$/i.test(String(value));
}

function removeBooleans(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(removeBooleans);
  if (!isPlainObject(value)) return value;
  const rest = createData();
  for (const [key, inner] of Object.entries(value)) {
    const kept = removeBooleans(inner);
    if (kept !== null && !isBooleanLike(kept) && !(isPlainObject(kept) && Object.keys(kept).length === 0))
      rest[key] = kept;
  }
  return rest;
}

export function hasSameValues(before: Post, after: Post, how?: 'without switches'): boolean {
  const [a, b] = [before, after].map(getContentValues).map((data) => (how ? removeBooleans(data) : data));
  return isSameValue(a, b, isSameScalar);
}

export function hasSameBodyText(before: Post, after: Post): boolean {
  return (
    (after.bodyBytes && before.bodyBytes?.equals(after.bodyBytes)) || isSameText(before.body, after.body)
  );
}

export function hasSameContent(before: Post, after: Post): boolean {
  return hasSameBodyText(before, after) && hasSameValues(before, after);
}

/** In a legacy code page any byte beyond ASCII may be part of a letter, so each stands for one. */
function mapLegacyLetters(text: string, { encoding }: Post): string {
  if (encoding !== 'latin1') return text;
  return text.replace(/[\x80-\xFF]/g, (byte) => String.fromCharCode(0x4e00 + byte.charCodeAt(0)));
}

/** Undoes `mapLegacyLetters`, for a text that is shown. */
export function unmapLegacyLetters(text: string, { encoding }: Post): string {
  if (encoding !== 'latin1') return text;
  return text.replace(/[\u4E80-\u4EFF]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x4e00));
}

function isPath(text: string): boolean {
  return text.length < 1000 && PATH.test(text);
}

const PATH = /^[.~@]*\/\S*$|^\S+\/\S+\.\w{2,5}$|^\S+\.(png|jpe?g|gif|webp|avif|svg)$/i;

/** Returns the texts in a value, whatever the order of its keys. A list of plain values, such as tags, has none. */
function collectTexts(value: unknown): string[] {
  if (Array.isArray(value)) return value.filter(isPlainObject).flatMap(collectTexts);
  if (isPlainObject(value)) {
    const keys = Object.keys(value).filter((key) => !TAG_KEY.test(key));
    return keys.sort().flatMap((key) => collectTexts(value[key]));
  }
  const text = String(value ?? '');
  return text === '' || isBooleanLike(value) || isPath(text) ? [] : [text];
}

function getLowerCaseHead(post: Post): string {
  return post.head ?? post.document.block.source.toLowerCase();
}

function getTitle(post: Post): string {
  if (post.profile.ignoreKeys.some((key) => key === '*' || key === 'title')) return '';
  const { block } = post.document;
  const key = matchKeyCase(block.data, ['title'], post.profile);
  const title = getValue(block.data, key) ?? '';
  const entry = findEntry(block, key);
  // As a number, `1.10` would lose its zero.
  if (typeof title === 'number' && entry) return block.source.slice(entry.valueStart, entry.valueEnd);
  return [title]
    .flat()
    .flatMap((part) => (isPlainObject(part) ? collectTexts(part) : String(part)))
    .join('\n');
}

function isBlank(post: Post): boolean {
  return (post.bodyBytes?.length ?? 0) < 100 && post.body.trim() === '';
}

/**
 * Returns the text of the frontmatter that is wording: the title or, on a page without a body, all of it. Returns
 * undefined if it is plainly the same in both versions.
 */
function findLeadTexts(before: Post, after: Post): { old: string; now: string } | undefined {
  if (before.head !== undefined && before.head === after.head) return undefined;
  const hasBody = !isBlank(before) || !isBlank(after);
  // Most changes to frontmatter leave its wording alone, and then it need not be parsed.
  const [old, now] = [getLowerCaseHead(before), getLowerCaseHead(after)];
  if (hasBody ? haveSameTitle(old, now) : differOnlyInTags(old, now) || hasSameValues(before, after))
    return undefined;
  const getLeadText = (post: Post): string =>
    hasBody ? getTitle(post) : collectTexts(getContentValues(post)).join('\n');
  return { old: getLeadText(before), now: getLeadText(after) };
}

const NO_BODY = new Body('', false);

function getBody(post: Post, other: Post): Body {
  const text = removeSharedAltTexts(post.body, other.body);
  const read = (): Body => new Body(mapLegacyLetters(text, post), /\.mdx$/i.test(post.path));
  if (text !== post.body) return read();
  post.cache.body ??= read();
  return post.cache.body;
}

/** Returns what a reader sees of two versions, as far as it may differ. Returns undefined if it is the same. */
export function getVisibleTexts(
  before: Post,
  after: Post,
  hasSameBody: boolean = hasSameBodyText(before, after),
): [Text, Text] | undefined {
  const { old = '', now = '' } = findLeadTexts(before, after) ?? {};
  if (hasSameBody && old === now) return undefined;
  const getVisibleText = (post: Post, other: Post, lead: string): Text => ({
    lead: mapLegacyLetters(lead, post),
    body: hasSameBody ? NO_BODY : getBody(post, other),
  });
  return [getVisibleText(before, after, old), getVisibleText(after, before, now)];
}
